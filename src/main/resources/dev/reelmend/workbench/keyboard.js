// Binds the commands to keys and buttons, and lists them.
import {$, element, typed} from '../page/common.js';
import {GROUPS} from './commands.js';
import {update, watch} from './store.js';
import {canvas} from './viewport.js';
/** @import {Command} from './commands.js' */

/** @type {Record<string, Command>} */
const commands = Object.assign({}, ...Object.values(GROUPS));

/**
 * The key's name in the table. Shift is named only where it does not simply choose another character, and ⌘ counts as Ctrl.
 * @param {KeyboardEvent} event
 */
function nameOf({key, ctrlKey, metaKey, altKey, shiftKey}) {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  const isWord = /^[A-Z]/.test(name);
  // Many keyboards need Alt, or Ctrl and Alt, for brackets.
  if (altKey) return isWord ? '' : name;
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey && isWord ? 'Shift+' : ''}${name}`;
}

/**
 * Whether the control that has the keyboard needs this key itself.
 * @param {EventTarget | null} target
 * @param {string} name
 */
function belongsTo(target, name) {
  if (!(target instanceof Element)) return false;
  if (target.matches('[type=text]')) return true;
  return (name === 'Space' && target.matches('button, summary, select, [type=checkbox]'))
    || (/^(Left|Right|Up|Down|Home|End)$/.test(name) && target.matches('select, [type=range]'));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const name = nameOf(event);
  if (document.querySelector('dialog[open]')) return;
  if (name === 'Escape') canvas.focus();
  const command = Object.values(commands).find(({keys}) => keys.includes(name));
  if (!command || belongsTo(event.target, name)) return;
  event.preventDefault();
  if (command.enabled?.() ?? true) command.run();
}

/** @param {HTMLButtonElement} button */
function bind(button) {
  const {keys, label, run, pressed, enabled} = commands[button.dataset.command ?? ''];
  Object.assign(button, {title: `${label} (${keys[0]})`, ariaKeyShortcuts: keys[0], onclick: run});
  if ((button.textContent ?? '').length < 2) button.ariaLabel = label;
  watch(['project', 'status', 'tool', 'compare', 'outlines', 'range', 'unsaved'], () => {
    if (pressed) button.ariaPressed = String(pressed());
    button.disabled = !(enabled?.() ?? true);
  });
}

function listShortcuts() {
  for (const [title, group] of Object.entries(GROUPS)) {
    const section = element('section', $('shortcuts'));
    element('h3', section, title);
    for (const {keys, label} of Object.values(group)) {
      const row = element('div', section);
      element('span', row, label).className = 'dim';
      element('kbd', row, keys[0]);
    }
  }
  $('help-close').onclick = () => typed('help', HTMLDialogElement).close();
}

export function setUpKeyboard() {
  document.querySelectorAll('button').forEach(button => button.dataset.command && bind(button));
  listShortcuts();
  addEventListener('keydown', onKey);
  addEventListener('keyup', () => update({showsOriginal: false}));
  addEventListener('blur', () => update({showsOriginal: false}));
  // A control that was used with the pointer gives the keyboard back to the picture. With Tab, it keeps it.
  let byPointer = false;
  addEventListener('pointerdown', () => byPointer = true, true);
  addEventListener('keydown', () => byPointer = false, true);
  for (const [type, controls] of [['click', 'button, summary'], ['change', 'select, [type=range], [type=checkbox]']]) {
    $('bench').addEventListener(type, ({target}) => {
      if (byPointer && target instanceof Element && target.closest(controls)) canvas.focus();
    }, true);
  }
}
