// Imports ES modules from their sources, so that they run inside one HTML file or one Streamlit component, unbuilt.

/**
 * @param {Record<string, string>} sources  By path. They import each other by relative paths, without cycles.
 * @param {string} entry
 * @returns {Promise<any>}
 */
export function load(sources, entry) {
  /** @type {Record<string, string>} */
  const addresses = {};
  /** @param {string} path @returns {string} */
  function addressOf(path) {
    if (!addresses[path]) {
      const linked = sources[path].replace(/ from "(\.[^"]+)";/g, (_, relative) => {
        const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
        return ` from "${addressOf(imported)}";`;
      });
      const named = `${linked}\n//# sourceURL=${path}`;
      addresses[path] = URL.createObjectURL(new Blob([named], { type: "text/javascript" }));
    }
    return addresses[path];
  }
  return import(addressOf(entry));
}
