// A project is `{ files, options }`, and a file is `{ name, text, role }`. FileRole.java has the
// roles. This checks one that comes from outside, and turns one into a link and back.

import { bytesOf } from "../page/dom.js";
import { Refusal } from "./backend.js";
import { base64Of } from "./widgets.js";

export const MAX_PROJECT_LENGTH = 2 << 20;
export const LINK_PREFIX = "#code=";

const MAX_FILES = 200;
const ROLES = ["program", "linked", "support"];

/** Chat and mail programs cut longer addresses, and some browsers refuse them. */
const MAX_LINK_LENGTH = 64 << 10;

export function isFileName(name) {
  return typeof name === "string" && /^[^\p{Cc}\\]{1,200}$/u.test(name) && !/^\/|\/$/.test(name);
}

/** A copy with only the keys of a project, or null if the value is none. */
export function checked(value) {
  const { files, options } = value ?? {};
  const isFile = (file) =>
    isFileName(file?.name) && typeof file.text === "string" && ROLES.includes(file.role);
  const isWhole =
    Array.isArray(files) &&
    files.length > 0 &&
    files.length <= MAX_FILES &&
    files.every(isFile) &&
    new Set(files.map(({ name }) => name)).size === files.length &&
    typeof options === "string";
  // The editor's offsets must be those of dasm, which drops a byte-order mark and CRs.
  const plain = (text) => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return isWhole
    ? { files: files.map(({ name, text, role }) => ({ name, text: plain(text), role })), options }
    : null;
}

/** The part of an address from `#` on. gzip's checksum shows if it is damaged on the way. */
export async function toLink(project) {
  const json = new Blob([JSON.stringify(project)]);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("gzip")),
  ).arrayBuffer();
  const text = base64Of(new Uint8Array(packed));
  if (text.length > MAX_LINK_LENGTH || json.size > MAX_PROJECT_LENGTH) {
    throw new Refusal("This program is too large for a link. Download its files instead.");
  }
  return LINK_PREFIX + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function fromLink(hash) {
  const tooLarge = new Refusal("This link is too large, so it was not opened.");
  if (hash.length > LINK_PREFIX.length + MAX_LINK_LENGTH) {
    throw tooLarge;
  }
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_PROJECT_LENGTH) {
        throw tooLarge;
      }
      controller.enqueue(chunk);
    },
  });
  const read = async () => {
    const bytes = bytesOf(hash.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return checked(await new Response(json.pipeThrough(bounded)).json());
  };
  const project = hash.startsWith(LINK_PREFIX) ? await read().catch(() => null) : null;
  if (size > MAX_PROJECT_LENGTH) {
    throw tooLarge;
  }
  if (!project) {
    throw new Refusal("This link is damaged or cut short, so it was not opened. Ask for it again.");
  }
  return project;
}
