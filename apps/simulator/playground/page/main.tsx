/// <reference lib="dom" />
import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { FIGURE_STYLE, THEME } from "../../report/style.ts";
import { Break } from "./break.tsx";
import { Open } from "./open.tsx";
import { Play } from "./play.tsx";

const SCREENS = [
  { hash: "#play", title: "Play", Screen: Play },
  { hash: "#break", title: "Break a policy", Screen: Break },
  { hash: "#open", title: "Open a file", Screen: Open },
];

const addressed = () => SCREENS.find(({ hash }) => hash === location.hash);

function App(): JSX.Element {
  const [shown, show] = useState(addressed() ?? SCREENS[0]);
  // A screen is made when it is first shown, and then keeps its state.
  const [made] = useState(new Set<typeof shown>());
  made.add(shown);
  useEffect(() => addEventListener("hashchange", () => show((old) => addressed() ?? old)), []);
  return (
    <>
      <style>{THEME.text + FIGURE_STYLE.text}</style>
      <header>
        <span class="brand">
          <b aria-hidden="true">ρ*</b> rhostar playground
        </span>
        <nav>
          {SCREENS.map(({ hash, title }) => (
            <a href={hash} aria-current={hash === shown.hash ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {[...made].map((screen) => (
          <section key={screen.hash} hidden={screen !== shown} aria-label={screen.title}>
            <screen.Screen />
          </section>
        ))}
      </main>
    </>
  );
}

render(<App />, document.getElementById("app") ?? document.body);
