// The shapes of what the server sends, and of the page's own state. Coordinates are pixels of the frame as it is stored.

/** @typedef {number[]} Box the left, top, width and height */

/**
 * A line of the file of edits.
 * @typedef {object} Edit
 * @property {'fill' | 'erase' | 'barrier' | 'protect' | 'reject' | 'refill'} action
 * @property {number} [id] given by the server, and not stored
 * @property {number[]} [frames]
 * @property {Box} [box]
 * @property {number[][]} [polygon]
 * @property {number[][]} [stroke]
 * @property {number} [width]
 * @property {string} [kind]
 * @property {string} [method]
 * @property {string} [note]
 */

/** @typedef {{box: Box, area: number, outline: string}} Outlined its SVG path counts from the corner of its box */

/** @typedef {Outlined & {kind: string, confidence: number, edit: number}} Repair `edit` is the ID of the edit that selects it, or -1 */

/** @typedef {{x: number, y: number, pixels: ImageData}} Patch */

/** @typedef {{patches: Patch[], repairs: Repair[], painted?: Outlined}} Message */

/**
 * What is in view. The result is absent until it has come, and may be of an earlier revision.
 * @typedef {{frame: number, shrink: number, original: Message, result?: Message, revision: string, corrected: boolean}} Shown
 */

/**
 * @typedef {object} ExportStatus
 * @property {'idle' | 'running' | 'done' | 'cancelled' | 'failed'} stage
 * @property {string} output
 * @property {string} message
 * @property {number} frames
 * @property {number} total
 * @property {number} pace frames a second
 * @property {string[]} warnings
 */

/** @typedef {{revision: string, frames: number, searched: number, export: ExportStatus, warnings: string[]}} Status */

/**
 * @typedef {object} Project
 * @property {string} name
 * @property {number} width
 * @property {number} height
 * @property {number} aspect the shape of one pixel
 * @property {number} orientation as EXIF numbers it
 * @property {number} firstScan the number in the first scan's name, or -1
 * @property {string} pixelFormat
 * @property {number} rate
 * @property {string} curve
 * @property {Record<string, string>} colours
 * @property {string[]} presets
 * @property {string[]} methods
 * @property {string[]} detectors
 * @property {string[]} corrections
 * @property {Record<string, {help: string, range: string}>} reference
 * @property {number[]} range
 * @property {string} output
 * @property {string} revision
 * @property {string} file
 * @property {boolean} isSaved
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {string} preset
 * @property {Record<string, string>} settings
 * @property {string[]} changed
 * @property {Box[]} regions
 * @property {Box} crop empty for none
 * @property {Edit[]} edits
 * @property {Status} status
 */

/** @typedef {'select' | 'brush' | 'erase' | 'box' | 'lasso' | 'barrier' | 'protect' | 'region' | 'crop'} Tool */

/** @typedef {{edit: Edit['id']} | {kind: string, box: Box}} Selection an edit by its ID, or a repair of this frame */

export {};
