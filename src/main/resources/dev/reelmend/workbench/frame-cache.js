// Fetches and unpacks frames, and keeps the latest. FrameMessage.java describes the format.
import {request, tab} from './api.js';
import {project, state} from './store.js';
/** @import {Box, Message} from './types.js' */

export const CAPACITY = 640 * 2 ** 20;

/** @typedef {{route: 'original' | 'restored', frame: number, shrink: number, curve: string, revision?: string, corrected?: boolean}} Wanted */

/** @type {Map<string, Message>} the least recently used first */
const kept = new Map();
let keptBytes = 0;

/** Whether the settings ask for anything but repairs. */
export const hasCorrections = () => project().settings.correct !== 'none' || project().crop.length > 0;

/**
 * The two halves of a frame as it is now wanted. Corrections move the picture and take longer, so the drawing tools show the repairs alone.
 * @param {number} frame
 * @param {number} shrink
 * @returns {[Wanted, Wanted]}
 */
export function halvesOf(frame, shrink) {
  const view = {frame, shrink, curve: state.curve};
  const corrected = hasCorrections() && state.tool === 'select';
  return [{route: 'original', ...view}, {route: 'restored', ...view, revision: project().revision, corrected}];
}

/** @param {Message} message */
const bytesOf = message => message.patches.reduce((sum, patch) => sum + patch.pixels.data.length, 0)
  + message.repairs.reduce((sum, repair) => sum + repair.outline.length, 1000);

/** @param {Wanted} wanted */
export function cached(wanted) {
  const key = JSON.stringify(wanted), message = kept.get(key);
  if (message) {
    kept.delete(key);
    kept.set(key, message);
  }
  return message;
}

/**
 * @param {Wanted} wanted
 * @returns {Promise<Message | undefined>} nothing if a later request took the server's attention
 */
export async function load(wanted) {
  const known = cached(wanted);
  if (known) return known;
  const {route, ...query} = wanted, response = await request(route, {...query, tab});
  if (!response) return undefined;
  const message = unpack(await response.arrayBuffer());
  // The server answers by its latest edits, which a change under way may already have replaced.
  const isCurrent = route === 'original' || (!state.unsaved && wanted.revision === project().revision);
  if (isCurrent && !cached(wanted)) keep(JSON.stringify(wanted), message);
  return message;
}

/**
 * @param {string} key
 * @param {Message} message
 */
function keep(key, message) {
  kept.set(key, message);
  keptBytes += bytesOf(message);
  for (const [oldKey, old] of kept) {
    if (keptBytes <= CAPACITY) break;
    kept.delete(oldKey);
    keptBytes -= bytesOf(old);
  }
}

/**
 * @param {ArrayBuffer} buffer
 * @returns {Message}
 */
function unpack(buffer) {
  const bytes = new Uint8Array(buffer);
  let at = 4 + new DataView(buffer).getInt32(0);
  const head = JSON.parse(new TextDecoder().decode(bytes.subarray(4, at)));
  const patches = /** @type {Box[]} */ (head.patches).map(([x, y, width, height]) => {
    const pixels = new ImageData(width, height);
    addAlpha(bytes.subarray(at), new Uint32Array(pixels.data.buffer));
    at += 3 * width * height;
    return {x, y, pixels};
  });
  return {repairs: [], ...head, patches};
}

/**
 * @param {Uint8Array} rgb
 * @param {Uint32Array} rgba in the little-endian order of every machine that runs a browser
 */
function addAlpha(rgb, rgba) {
  for (let i = 0, at = 0; i < rgba.length; i++, at += 3) rgba[i] = 0xff000000 | rgb[at + 2] << 16 | rgb[at + 1] << 8 | rgb[at];
}
