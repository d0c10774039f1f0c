// Runs dasm's Java, compiled to WebAssembly. The first message is the module, and each later one
// is a request as JSON. TeaVM's loader stands before this script.

/* global TeaVM */

let loading;

onmessage = async ({ data }) => {
  if (!loading) {
    loading = TeaVM.wasmGC.load(new Uint8Array(data));
    return;
  }
  try {
    postMessage((await loading).exports.answer(data));
  } catch (error) {
    // Java cannot catch an exhausted stack or heap in WebAssembly, so those end up here too.
    postMessage(JSON.stringify({ crash: String(error?.message ?? error) }));
  }
};
