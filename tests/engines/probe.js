// Runs first in every page of these tests, since WebDriver can see neither errors nor downloads.

{
  /** @type {Window["probe"]} */
  const probe = { faults: [], files: {}, framed: "" };
  window.probe = probe;

  /** @param {unknown} fault */
  const report = (fault) => top?.postMessage({ fault: String(fault) }, "*");
  addEventListener("error", (event) => report(event.message));
  addEventListener("unhandledrejection", (event) => report(event.reason));
  addEventListener("securitypolicyviolation", (event) => report(`${event.violatedDirective} blocked ${event.blockedURI}`));
  console.error = report;

  addEventListener("message", ({ data }) => {
    if (data.fault) probe.faults.push(data.fault);
    if (data.framed) probe.framed = data.framed;
  });
  if (window !== top) setInterval(() => top?.postMessage({ framed: document.querySelector(".headline")?.textContent }, "*"), 100);

  /** @type {Map<string, Blob>} */
  const blobs = new Map();
  const addressOf = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    const address = addressOf(blob);
    if (blob instanceof Blob) blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = async function () {
    probe.files[this.download] = (await blobs.get(this.href)?.text()) ?? this.href;
  };
}
