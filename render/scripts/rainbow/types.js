// What `render/page/figure_data.py` writes, and the figure that the page makes of it.

/**
 * @typedef {{close: string, loose: string, untied: string, line: string}} Hue
 * @typedef {{markup: string, width: number, height: number}} Footer A saved figure's legend.
 *
 * @typedef {object} SetData
 * @property {number[]} members From left to right.
 * @property {string} name Empty if it has none.
 * @property {string} label The name as it is drawn.
 * @property {[intensity: number, homogeneity: number] | null} measures
 * @property {number[]} layers Those with the highest entanglement index.
 * @property {boolean | null} together Whether one stated group has all its members.
 * @property {boolean} [clique] In the full figure.
 * @property {number} [row] In the full figure.
 * @property {Hue} [hue] In the overview.
 *
 * @typedef {object} FigureData
 * @property {number[]} columns
 * @property {string[]} names Of the columns, as they are drawn.
 * @property {SetData[]} boxes Largest first.
 * @property {string[]} heading A saved figure's title, and the paragraphs under it.
 * @property {string} caption
 * @property {string} holes Such as "58 holes, proven fewest".
 *
 * @typedef {object} Palette As in `render/colours.py`. Lists of layers have an entry for each.
 * @property {"min" | "max" | "mean" | "sum" | null} aggregate
 * @property {string} measure What a cell's value is.
 * @property {[low: number, high: number, logarithmic: boolean]} scale
 * @property {string[][]} ramps
 * @property {(number | null)[] | null} bands
 * @property {string[]} marks
 * @property {[value: number | null, fill: string][][] | null} cells From a user's own function.
 * @property {{caption: string[], columns: string[], rows: [string, string[]][]}} legend
 * @property {Footer} footer
 *
 * @typedef {object} OverviewExtras
 * @property {[fill: string, meaning: string][]} hues Those of the communities.
 * @property {Footer} footer
 * @property {Footer} partFooter For any part of the overview.
 *
 * @typedef {{label: string, fill: string, shape: string}} ColumnSymbol
 * @typedef {object} ColumnAttribute
 * @property {string} name
 * @property {ColumnSymbol[]} symbols The last is for no value.
 * @property {number[][]} byNode The indexes of each node's symbols.
 *
 * @typedef {object} Directions
 * @property {boolean} isShown Whether cells are marked.
 * @property {string} noun What a weight counts.
 *
 * @typedef {object} Figures
 * @property {ColumnAttribute[]} attributes Those to colour and filter by.
 * @property {number} colourBy The one that was asked for, or -1.
 * @property {{labels: string[], byNode: number[]} | null} groupBy
 * @property {{members: number[], tied: boolean}[]} folds
 * @property {Directions | null} direction
 * @property {number[][]} meetings The stated groups, within the boxes that were never together.
 * @property {string} neverTogether What a dotted box means.
 * @property {string} title
 * @property {FigureData & OverviewExtras} overview
 * @property {(FigureData & {palettes: Palette[]})[]} full One for each clustering level.
 * @property {Record<string, number>} characterWidths In thousandths of the font size.
 */

/**
 * @typedef {SetData & {index: number, isCut: boolean}} Box `index` is its place in the data.
 *
 * @typedef {FigureParts & import("./columns.js").Columns} Figure The rainbow boxes that are shown.
 *
 * @typedef {object} FigureParts
 * @property {FigureData} source
 * @property {Palette | null} palette Null for the overview.
 * @property {number[]} columns The nodes from left to right, folded or not.
 * @property {Box[]} boxes
 * @property {boolean} isOpened Whether a fold is open.
 * @property {boolean} isPart Whether a focus or a discard applies.
 * @property {boolean} losesTies Whether layers are discarded, so that a clique may be none now.
 * @property {string} caption
 * @property {import("../state/path.js").PairLookup} pairOf
 */

export {};
