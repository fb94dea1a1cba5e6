// Errors and remarks, shown over the page. An error stays until it is dismissed.
import {$, capitalised, element} from '../page/common.js';

const REMARK_MILLISECONDS = 4000;
const MOST = 4;

/** @param {string} text */
export function dismiss(text) {
  [...$('notices').children].filter(notice => notice.firstChild?.textContent === text).forEach(notice => notice.remove());
}

/**
 * @param {string} text
 * @param {'error' | 'warning' | 'remark'} kind
 */
export function notify(text, kind) {
  const list = $('notices');
  // A message may begin with a file's name, whose case must stay.
  const wording = /^[a-z]+ /.test(text) ? capitalised(text) : text;
  dismiss(wording);
  if (list.children.length >= MOST) list.firstChild?.remove();
  const notice = element('div', list);
  notice.className = kind;
  element('p', notice, wording);
  Object.assign(element('button', notice, '×'), {ariaLabel: 'Dismiss', onclick: () => notice.remove()});
  if (kind === 'remark') setTimeout(() => notice.remove(), REMARK_MILLISECONDS);
  // An open dialog covers the rest of the page, and makes it deaf to the pointer.
  (document.querySelector('dialog[open]') ?? document.body).append(list);
}

/** @param {unknown} error */
export const messageOf = error => error instanceof Error ? error.message : String(error);

/** @param {unknown} error */
export const showError = error => notify(messageOf(error), 'error');

/** Takes the notices out of a dialog that has closed. */
addEventListener('close', () => document.body.append($('notices')), true);

export const dismissAll = () => $('notices').replaceChildren();
