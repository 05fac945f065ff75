/** Defined by the script that wasm-bindgen writes for the page. */
declare const wasm_bindgen: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

interface Window {
  robustTrees: {
    startWorker(name: string): Promise<Worker>;
    fail(message: string, latest?: string): void;
  };
}
