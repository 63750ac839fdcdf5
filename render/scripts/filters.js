// Two filters over the groups, each by text and by ranges of their measures.
import { nameOf } from "./data.js";
import { fold, html, onClick, one } from "./dom.js";
import { startPlots } from "./plots.js";

/** Of the groups in neither filter, the first, the second and both. Mixed, they make the last. */
const FILTER_HUES = [null, "#e69f00", "#56b4e9", "#00684b"];

/**
 * @param {import("./data.js").Zones} given
 * @param {(hues: (string | null)[] | null) => void} onChange Hears of each group's colour, null for
 *   one that is filtered out; or just null while no filter is set.
 */
export function startFilters({ groups, measures, nodes }, onChange) {
  const filters = [0, 1].map(() => ({
    text: "",
    /** @type {import("./plots.js").Ranges} */
    ranges: new Map(),
  }));
  let [edited] = filters;
  const words = groups.map((group) =>
    fold([group.name, group.about, ...group.members.map((at) => nameOf(nodes[at]))].join("\n")),
  );
  const text = one("#filter-text", HTMLInputElement);
  const axes = ["x", "y"].map((id, at) => {
    const select = one(`#plot-${id}`, HTMLSelectElement);
    select.append(...Object.keys(measures).map((key) => html("option", { value: key }, [key])));
    select.selectedIndex = at;
    return { select, ends: ["from", "to"].map((end) => one(`#${end}-${id}`, HTMLInputElement)) };
  });

  /** @type {(key: string, range: [number, number] | null) => void} */
  function setRange(key, range) {
    if (range) edited.ranges.set(key, range);
    else edited.ranges.delete(key);
    update();
  }
  const drawPlots = startPlots(measures, () => axes.map(({ select }) => select.value), setRange);

  function update() {
    const set = filters.map((filter) => fold(filter.text) !== "" || filter.ranges.size > 0);
    const hues = groups.map((_, at) => {
      const [first, second] = filters.map(
        (filter, which) =>
          set[which] &&
          words[at].includes(fold(filter.text)) &&
          [...filter.ranges].every(([key, [low, high]]) => {
            const value = measures[key][at];
            return value !== null && low <= value && value <= high;
          }),
      );
      return FILTER_HUES[Number(first) + 2 * Number(second)];
    });
    text.value = edited.text;
    for (const { select, ends } of axes) {
      for (const [at, end] of ends.entries()) {
        const value = edited.ranges.get(select.value)?.[at] ?? Infinity;
        if (end !== document.activeElement)
          end.value = isFinite(value) ? `${+value.toFixed(3)}` : "";
      }
    }
    drawPlots(edited.ranges, hues);
    onChange(set.includes(true) ? hues : null);
  }

  for (const { select, ends } of axes) {
    select.onchange = update;
    ends[0].oninput = ends[1].oninput = () => {
      const [low, high] = ends.map((end, at) =>
        end.value ? end.valueAsNumber : at ? Infinity : -Infinity,
      );
      setRange(select.value, ends.some((end) => end.value) ? [low, high] : null);
    };
  }
  for (const [at, radio] of document.querySelectorAll("[name=filter]").entries()) {
    radio.addEventListener("change", () => {
      edited = filters[at];
      update();
    });
  }
  text.oninput = () => {
    edited.text = text.value;
    update();
  };
  onClick("#filter-clear", () => {
    Object.assign(edited, { text: "", ranges: new Map() });
    update();
  });
  update();
}
