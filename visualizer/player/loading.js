// Loading scripts and the course's files. A file is a script too, since a page at file:// may not fetch.

function runScript(url) {
  return new Promise((onload, onerror) => {
    const script = Object.assign(document.createElement("script"), { src: url, onload, onerror });
    for (const type of ["load", "error"]) script.addEventListener(type, () => script.remove());
    document.head.append(script);
  });
}

export function loadPlotly(url) {
  window.flowRoundingPlotly ??= runScript(url).catch((error) => {
    window.flowRoundingPlotly = null;
    throw error;
  });
  return window.flowRoundingPlotly;
}

/** @returns {Promise<any>} It has `error` if Python could not make the file. */
export async function loadFile(folder, name) {
  window.flowRoundingFiles ??= new Map();
  window.flowRoundingReceive = (each, packed) => window.flowRoundingFiles.set(each, packed);
  await runScript(`${folder}${encodeURIComponent(name)}.js`);
  const bytes = Uint8Array.from(atob(window.flowRoundingFiles.get(name)), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
