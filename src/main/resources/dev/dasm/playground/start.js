// Unpacks the page's compressed parts, starts its two workers, and then loads main.js.

/** A module with one struct type, which only a browser with WebAssembly GC accepts. */
const GC_PROBE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 95, 1, 120, 0);

function unpacked(id) {
  const text = atob(document.getElementById(id).textContent.trim());
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

function scriptUrl(...texts) {
  return URL.createObjectURL(new Blob(texts, { type: "text/javascript" }));
}

/** Gives a module a URL, after pointing each of its imports at the URL of the module it names. */
function link(name, modules, urls = new Map()) {
  if (!urls.has(name)) {
    const text = modules[name].replace(
      /^((?:import|\}) .*?)["']([^"']+)["'];?$/gm,
      (line, start, wanted) => {
        const path = wanted.startsWith(".")
          ? new URL(wanted, `file:///${name}`).pathname.slice(1)
          : wanted;
        return path in modules ? `${start}"${link(path, modules, urls)}";` : line;
      },
    );
    urls.set(name, scriptUrl(text));
  }
  return urls.get(name);
}

async function start() {
  const [wasm, bundled, own] = await Promise.all([
    unpacked("wasm").arrayBuffer(),
    unpacked("bundled").json(),
    unpacked("own").json(),
  ]);
  const workerUrl = scriptUrl(bundled.runtime, "\n", own.worker);
  const newWorker = () => {
    const worker = new Worker(workerUrl);
    worker.postMessage(wasm);
    return worker;
  };
  // They compile the module while this thread loads the editor.
  const workers = [newWorker(), newWorker()];
  const { main } = await import(link("playground/main.js", { ...bundled.modules, ...own.scripts }));
  await main({
    newWorker: () => workers.pop() ?? newWorker(),
    samples: bundled.samples,
    licences: bundled.licences,
    exercise: own.exercise,
  });
}

function refuse(reason) {
  document.getElementById("loading").textContent = reason;
}

if (!globalThis.DecompressionStream || !globalThis.WebAssembly?.validate(GC_PROBE)) {
  refuse(
    "This browser cannot run the playground, which needs WebAssembly with garbage collection " +
      "(Wasm GC). Open the page in a current Chrome, Edge, Firefox or Safari.",
  );
} else {
  start().catch((error) =>
    refuse(
      `The playground could not start: ${error.message}. It needs a current browser with ` +
        "WebAssembly GC, and the whole of this file.",
    ),
  );
}
