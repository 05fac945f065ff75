// What must work before WebAssembly does, or after it has failed: loading the three modules, from
// the server or from inside the one-file copy, and telling the user when that goes wrong.

(() => {
  "use strict";

  // The same names as in src/ui/state/storage.rs.
  const AUTOSAVE = "robust-trees.autosave";
  const SHELF = "robust-trees.table.";
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const version = script.src ? new URL(script.src).search : "";

  /** @param {string} id @returns {HTMLElement} */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /** @param {string} name @returns {Promise<Uint8Array<ArrayBuffer>>} */
  async function load(name) {
    const inlined = document.getElementById(name);
    if (inlined) {
      const text = atob(inlined.textContent ?? "");
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at += 1) bytes[at] = text.charCodeAt(at);
      return bytes;
    }
    const response = await fetch(name + version);
    if (!response.ok) throw new Error(`${name} could not be loaded (status ${response.status})`);
    return new Uint8Array(await response.arrayBuffer());
  }

  const MAGIC = [0, 97, 115, 109, 1, 0, 0, 0];
  /** A module whose one function uses SIMD. */
  const WITH_SIMD = [...MAGIC, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98, 11];

  /** @param {number[]} bytes @returns {Promise<boolean>} */
  const compiles = (bytes) => WebAssembly.compile(new Uint8Array(bytes)).then(() => true, () => false);

  /** Four causes raise the same error. @param {string} file @param {Uint8Array} bytes @returns {Promise<string>} */
  async function whyNotCompiled(file, bytes) {
    if (MAGIC.some((byte, at) => bytes[at] !== byte)) return `the server sent something else in place of ${file}, perhaps a page of its own`;
    if (!(await compiles(MAGIC))) return "the host’s security policy forbids WebAssembly, and must allow 'wasm-unsafe-eval'";
    if (!(await compiles(WITH_SIMD))) return "this browser’s WebAssembly is too old";
    return `${file} is damaged, or this browser’s WebAssembly is too old for it`;
  }

  /** @param {string} name @returns {Promise<WebAssembly.Module>} */
  async function compile(name) {
    const file = `${name}_bg.wasm`;
    const bytes = await load(file);
    return WebAssembly.compile(bytes).catch(async () => {
      throw new Error(await whyNotCompiled(file, bytes));
    });
  }

  /** @type {Map<string, Promise<[string, WebAssembly.Module]>>} */
  const programs = new Map();

  /**
   * A worker's script and module. Both are kept, so replacing a stopped worker needs no network.
   * @param {string} name @returns {Promise<[string, WebAssembly.Module]>}
   */
  function program(name) {
    const start = "\nonmessage = (event) => wasm_bindgen.initSync({ module: event.data });";
    /** @param {Uint8Array<ArrayBuffer>} glue @returns {string} */
    const address = (glue) => URL.createObjectURL(new Blob([glue, start], { type: "text/javascript" }));
    const loading = programs.get(name) ?? Promise.all([load(`${name}.js`).then(address), compile(name)]);
    programs.set(name, loading);
    loading.catch(() => programs.delete(name));
    return loading;
  }

  /** Resolves once the worker says that it is ready. @param {string} name @returns {Promise<Worker>} */
  async function startWorker(name) {
    const [address, module] = await program(name);
    return new Promise((resolve, reject) => {
      const worker = new Worker(address);
      worker.onmessage = () => resolve(worker);
      worker.onerror = (event) => reject(new Error(event.message));
      worker.postMessage(module);
    });
  }

  /** @returns {string | null} */
  function savedWork() {
    if (new URLSearchParams(location.search).has("embed")) return null;
    try {
      return sessionStorage.getItem(AUTOSAVE) ?? localStorage.getItem(AUTOSAVE);
    } catch {
      return null;
    }
  }

  let hasFailed = false;

  /**
   * Only the first failure is shown, since any later one follows from it.
   * @param {string} message
   * @param {string} [latest] The user's work, if the page has it in a later state than is saved.
   */
  function fail(message, latest) {
    if (hasFailed) return;
    hasFailed = true;
    const work = latest || savedWork();
    element("splash-text").textContent = message + (work ? " Your work is still here." : "");
    element("splash").setAttribute("role", "alert");
    element("splash").hidden = element("splash-actions").hidden = false;
    element("splash-save").hidden = element("splash-fresh").hidden = !work;
    document.querySelector(".app")?.remove();
    element("splash-reload").onclick = () => location.reload();
    element("splash-save").onclick = () => {
      const href = URL.createObjectURL(new Blob([work ?? ""], { type: "application/json" }));
      Object.assign(document.createElement("a"), { href, download: "robust-trees-project.json" }).click();
    };
    element("splash-fresh").onclick = () => {
      try {
        localStorage.setItem(SHELF + Date.now(), work ?? "");
        if (localStorage.getItem(AUTOSAVE) === savedWork()) localStorage.removeItem(AUTOSAVE);
        sessionStorage.removeItem(AUTOSAVE);
        history.replaceState(null, "", "#/bst");
        location.reload();
      } catch {
        element("splash-text").textContent = "This browser has no room to set your work aside. Download it instead.";
      }
    };
  }

  window.robustTrees = { startWorker, fail };
  if (typeof WebAssembly !== "object") {
    fail(
      "This page needs WebAssembly, and this browser has turned it off or is too old. " +
        "On an iPhone, iPad or Mac in Lockdown Mode, open Safari’s settings for this website and turn Lockdown Mode off there. " +
        "In Edge, click “Added security” in the address bar and turn enhanced security off for this site. " +
        "Then reload, or try another browser.",
    );
    return;
  }
  compile("app")
    .then((module) => wasm_bindgen({ module_or_path: module }))
    // The first tree needs no worker, so that loads when the user does something. A failure shows when a job asks for it.
    .then(() => {
      for (const type of ["pointerdown", "keydown"]) {
        addEventListener(type, () => void program("worker").catch(() => undefined), { once: true, capture: true });
      }
    })
    .catch((/** @type {unknown} */ error) => {
      fail(`The page could not start: ${error instanceof Error ? error.message : error}.`);
    });
})();
