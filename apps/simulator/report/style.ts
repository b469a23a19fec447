// The look of reports, in parts that another page can take one by one.
import { Markup } from "@rhostar/io";

/** The colours, as CSS variables that follow the reader's light or dark scheme. */
export const THEME = new Markup(`
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2230; --faint: #5b6472; --line: #dde1e7; --accent: #2557a7; --accent-wash: #eef3fb; --good: #17753f; --good-wash: #e6f5ec; --bad: #b42318; --bad-wash: #fdeceb }
@media (prefers-color-scheme: dark) { :root { --paper: #0d1117; --ink: #e3e8ef; --faint: #9ba6b5; --line: #2d3440; --accent: #7db1ff; --accent-wash: #15233a; --good: #56c785; --good-wash: #11281b; --bad: #ff8a7d; --bad-wash: #341715 } }
:root { color: var(--ink); background: var(--paper) }
`);

/** For charts, their legends, plays and strategies. It needs {@link THEME}. */
export const FIGURE_STYLE = new Markup(`
figure { margin: .5rem 0 } figure svg, .wide svg, .narrow svg { max-width: 100%; height: auto } figcaption { color: var(--faint) }
@media (max-width: 751px) { .wide { display: none } } @media (min-width: 752px) { .narrow { display: none } }
.legend span { display: inline-block; margin-right: 1rem } .legend i { display: inline-block; width: 1.2rem; height: .25rem; margin-right: .4rem; vertical-align: middle }
.steps { padding-left: 1.8rem; margin: 0 } .steps li { padding: .15rem 0 } .steps li::marker { color: var(--faint) }
summary { cursor: pointer; color: var(--accent) }
.tree details { margin: .2rem 0 .2rem .1rem; padding-left: .6rem; border-left: 2px solid var(--line) }
`);

/** For the rest of a report. It needs {@link THEME}. */
export const PAGE_STYLE = new Markup(`
body { font: 15px/1.5 system-ui, sans-serif; max-width: 920px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.5rem; line-height: 1.25; overflow-wrap: anywhere } h2 { font-size: 1.2rem; margin: 2rem 0 .5rem } h3 { font-size: 1rem; margin: 1.2rem 0 .3rem }
a { color: var(--accent) } table { border-collapse: collapse } p { margin: 0 0 .4rem } pre { margin: 0; overflow-x: auto }
th, td { text-align: left; vertical-align: top; padding: .3rem 1.5rem .3rem 0; border-top: 1px solid var(--line) }
.rows { overflow-x: auto } .rows .brief { white-space: nowrap }
@media (max-width: 751px) { .rows th, .rows td { padding-right: .7rem; font-size: 14px } .rows .brief { white-space: normal } }
.facts { width: 100%; table-layout: fixed; margin-top: .8rem } .facts th { width: 6.5rem; padding-right: .5rem } .facts td { padding-right: 0 }
.headline { padding: .8rem 1rem; border-left: 6px solid var(--accent); background: var(--accent-wash) }
.headline strong { display: block; font-size: 1.25rem; line-height: 1.3; margin-bottom: .3rem }
.passed { border-color: var(--good); background: var(--good-wash) } .failed { border-color: var(--bad); background: var(--bad-wash) }
`);

/** A chart as a file of its own, which brings its colours and its background with it. */
export function standalone({ text }: Markup): string {
  return `${text.replace(/<\/svg>$/, () => `<style>${THEME.text}</style></svg>`)}\n`;
}
