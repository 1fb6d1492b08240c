// Loading scripts and the course's files. A file is a script too, since a page at file:// may not fetch.

/** @returns {Promise<HTMLScriptElement>} */
function runScript(url) {
  return new Promise((resolve, onerror) => {
    const script = Object.assign(document.createElement("script"), { src: url, onerror });
    script.onload = () => resolve(script);
    document.head.append(script);
  });
}

/** plotly.js, which is fetched from `url` when a graph first needs it. With no `url`, the page has it already. */
export const plotly = {
  url: null,
  get isReady() {
    return !this.url || Boolean(window.flowRoundingPlotly?.isDone);
  },
  async load() {
    if (this.isReady) return;
    window.flowRoundingPlotly ??= { script: runScript(this.url), isDone: false };
    const loading = window.flowRoundingPlotly;
    try {
      await loading.script;
      loading.isDone = true;
    } catch (error) {
      window.flowRoundingPlotly = null;
      throw error;
    }
  },
};

export function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/** Text that Python's `player.packed` has compressed. */
export function unpacked(packed) {
  const bytes = bytesOf(packed);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** @returns {Promise<any>} It has `error` if Python could not make the file. */
export async function loadFile(folder, name) {
  window.flowRoundingFiles ??= new Map();
  window.flowRoundingReceive = (each, packed) => window.flowRoundingFiles.set(each, packed);
  (await runScript(`${folder}${encodeURIComponent(name)}.js`)).remove();
  return JSON.parse(await unpacked(window.flowRoundingFiles.get(name)));
}
