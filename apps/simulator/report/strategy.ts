import { type Markup, markup } from "@rhostar/io";
import { type AdaptiveAdversary, methodOf, type OutlineItem } from "@rhostar/methods";

/** A strategy as nested details. */
export function strategyTree(adversary: AdaptiveAdversary): Markup {
  const { note, items } = methodOf(adversary).describe(adversary);
  return markup`${note ? markup`<p>${note}</p>` : ""}<div class="tree">${items.map(layOutItem)}</div>`;
}

function layOutItem(item: OutlineItem): Markup {
  switch (item.kind) {
    case "move":
      return markup`<p${item.node === undefined ? "" : markup` id="node-${item.node}"`}>${item.text}</p>`;
    case "case":
      return markup`<details${item.open ? markup` open` : ""}><summary>${item.when}</summary>${item.items.map(layOutItem)}</details>`;
    case "fork":
      return markup`<div id="node-${item.node}">${item.items.map(layOutItem)}</div>`;
    case "repeat":
      return markup`<p>Go on <a href="#node-${item.node}">as above</a>.</p>`;
  }
}
