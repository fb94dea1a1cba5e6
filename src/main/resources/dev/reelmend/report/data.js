// What Report.java has written into the page.
import {$} from '../page/common.js';

/** @typedef {{frame: number, before: string, after: string, changed: number}} Sample */

/**
 * @typedef {object} Run
 * @property {number} resumedFrames
 * @property {number} changedShare
 * @property {Record<string, string>} files
 * @property {Record<string, string>} settings
 * @property {Record<string, string>} usual
 * @property {Record<string, number>} corrections
 * @property {number[]} crop
 */

/**
 * @typedef {object} Data
 * @property {Run} run
 * @property {string} input
 * @property {number} width
 * @property {number} height
 * @property {number} aspect
 * @property {string} pixelFormat
 * @property {number} rate
 * @property {number} first
 * @property {number} frames
 * @property {Record<string, number>} totals
 * @property {Record<string, string>} colours
 * @property {{cuts: number[], cutsLeftOut: number, binLength: number, lanes: Record<string, number[]>}} timeline
 * @property {Record<string, number[]>} plots
 * @property {Sample[]} samples
 * @property {string} header the first line of a file of decisions
 */

/** @type {Data} */
export const data = JSON.parse($('data').textContent ?? '');

export const kinds = Object.keys(data.colours).filter(kind => data.totals[kind]);

/** The width of the labels beside the timeline and the plots. */
export const GUTTER = 84;
