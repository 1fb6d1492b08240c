// Building elements. Text always goes in as text, so a node's name can never become markup.

/** @returns {any} The kind of element depends on the tag. */
export function element(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  return filled(document.createElement(name), classes, attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  return filled(made, classes, attributes, children);
}

function filled(made, classes, attributes, children) {
  if (classes.length) made.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) made.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(key, value === true ? "" : value);
  }
  fill(made, children);
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(4).filter((child) => child || child === 0));
}

export function update(part, attributes) {
  for (const [name, value] of Object.entries(attributes))
    if (part.getAttribute(name) !== String(value)) part.setAttribute(name, value);
}

export function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, label);
}

export function table(head, rows) {
  const headings = head.map((text) => (text ? element("th", { scope: "col" }, text) : element("td")));
  const line = ([first, ...rest]) =>
    element(
      "tr",
      {},
      first ? element("th", { scope: "row" }, first) : element("td"),
      rest.map((cell) => element("td", {}, cell)),
    );
  const top = element("thead", {}, element("tr", {}, headings));
  return element("table", {}, top, element("tbody", {}, rows.map(line)));
}

export function saveAs(name, url) {
  element("a", { href: url, download: name }).click();
}

export function saveText(name, text) {
  const url = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  saveAs(name, url);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * A short line in an edge style, for the legend.
 * @param {Omit<Schema.EdgeStyle, "halo">} style
 */
export function strokeSample({ colour, width, dash }) {
  const line = { x2: 30, y1: 7, y2: 7, stroke: `var(--${colour})`, "stroke-width": width };
  const dashes = { "stroke-dasharray": dash.join(" ") || null };
  return svgElement(
    "svg",
    { width: 30, height: 14, "aria-hidden": "true" },
    svgElement("line", { ...line, ...dashes }),
  );
}
