// Keeps the page live after the browser has translated it.
//
// A translator replaces each text node, and Leptos would go on writing to the one that was taken out.
// So that node goes back in, empty, beside its translation. When Leptos next changes or removes it, the
// translation goes, and the translator sees new text to work on.

(() => {
  "use strict";

  /** @type {WeakMap<Node, { translation: Node[], original: string }>} */
  const translated = new WeakMap();

  /** @param {Node} node @param {boolean} isChanged */
  function dropTranslation(node, isChanged) {
    const entry = translated.get(node);
    if (!entry) return;
    translated.delete(node);
    for (const part of entry.translation) part.parentNode?.removeChild(part);
    if (!isChanged) node.nodeValue = entry.original;
  }

  /**
   * What took a removed node's place: put there at once, or beside it just before.
   * @param {MutationRecord} record @param {Set<Node>} added @returns {Node[]}
   */
  function replacement(record, added) {
    const beside = [record.previousSibling, record.nextSibling].find((node) => node && added.has(node));
    const nodes = record.addedNodes.length > 0 ? [...record.addedNodes] : beside ? [beside] : [];
    return nodes.filter((node) => node.parentNode === record.target && !(node instanceof Comment));
  }

  new MutationObserver((records, observer) => {
    const added = new Set(records.flatMap((record) => [...record.addedNodes]));
    for (const record of records) {
      if (record.type === "characterData") dropTranslation(record.target, true);
      for (const node of record.removedNodes) {
        if (translated.has(node)) {
          dropTranslation(node, false);
        } else if (node instanceof Text && !node.parentNode) {
          const translation = replacement(record, added);
          if (translation.length === 0) continue;
          translated.set(node, { translation, original: node.data });
          node.data = "";
          record.target.insertBefore(node, translation[0]);
        }
      }
    }
    // The changes just made are not to be answered in turn.
    observer.takeRecords();
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
})();
