// Elements are built here and never parsed from HTML, so that names stay text.

const NUMBER_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

/** @typedef {Record<string, string | number>} Attributes */

/**
 * The one element that the page must have for this selector.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function requireElement(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function setAttributes(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  for (const child of children) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} [children]
 */
export const html = (tag, attributes, children) =>
  setAttributes(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} [children]
 */
export const svg = (tag, attributes, children) =>
  setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * @param {string} selector
 * @param {() => void} action
 * @param {ParentNode} [within]
 */
export function onClick(selector, action, within) {
  requireElement(selector, HTMLElement, within).addEventListener("click", action);
}

/** @param {number} value */
export const formatNumber = (value) => NUMBER_FORMAT.format(value);

/**
 * @param {number} amount
 * @param {string} noun
 */
export const formatCount = (amount, noun) =>
  `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {string} text A sentence for the top of the page, or none. */
export function notify(text) {
  const notice = requireElement("#notice", HTMLElement);
  notice.textContent = text;
  notice.hidden = !text;
}

/** @param {string} text Without case and accents. */
export function fold(text) {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  /** @type {Record<string, string>} */
  const plain = { ø: "o", ł: "l", đ: "d", ß: "ss", æ: "ae", œ: "oe", ı: "i", ς: "σ", "’": "'" };
  return bare.replace(/./gu, (letter) => plain[letter] ?? letter).trim();
}

/** @param {string} text */
export const isWebAddress = (text) => /^https?:\/\/\S+$/.test(text);
