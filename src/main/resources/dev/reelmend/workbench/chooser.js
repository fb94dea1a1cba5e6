// Lets the user choose an input under the folder where the workbench was started.
import {$, count, element, typed} from '../page/common.js';
import {get, post} from './api.js';
import {button, dim} from './controls.js';
import {showError} from './notices.js';
import {state} from './store.js';

const dialog = typed('chooser', HTMLDialogElement);

/** @param {string[]} names from the top folder */
async function open(names) {
  $('chooser-path').textContent = 'Opening…';
  try {
    await post('open', {path: names.join('/')});
    history.replaceState(null, '', location.pathname);
    location.reload();
  } catch (error) {
    showError(error);
    await browse(names.slice(0, -1));
  }
}

/** @param {string[]} names from the top folder */
async function browse(names) {
  /** @type {{top: string, entries: {name: string, kind: string}[], leftOut: number, scans: number}} */
  const {top, entries, leftOut, scans} = await get('folder', {path: names.join('/')});
  const list = $('chooser-entries');
  /** @type {(name: string, kind: string, choose: () => unknown) => void} */
  const row = (name, kind, choose) => {
    const made = button(list, '', choose);
    element('span', made, name);
    dim(made, kind);
  };
  $('chooser-path').textContent = [top, ...names].join('/');
  list.replaceChildren();
  if (names.length) row('..', 'the folder above', () => browse(names.slice(0, -1)));
  if (scans > 1) row(`Open these ${count(scans)} pictures as a film`, 'scans', () => open(names));
  entries.forEach(({name, kind}) => row(name, kind, () => (kind === 'folder' ? browse : open)([...names, name])));
  if (leftOut) dim(list, `${count(leftOut)} more are not listed.`, 'p');
  if (!entries.length) dim(list, 'There is no video or picture here.', 'p');
  list.querySelector('button')?.focus();
}

export function openChooser() {
  // With no input open, there is nothing behind it to go back to.
  dialog.onclose = () => state.project || dialog.showModal();
  dialog.onkeydown = event => {
    const row = document.activeElement, next = event.key === 'ArrowDown' ? row?.nextElementSibling : event.key === 'ArrowUp' && row?.previousElementSibling;
    if (next instanceof HTMLButtonElement) {
      event.preventDefault();
      next.focus();
    }
  };
  dialog.showModal();
  return browse([]);
}
