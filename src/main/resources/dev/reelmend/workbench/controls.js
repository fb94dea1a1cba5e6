// The rows that the side panels are made of.
import {element} from '../page/common.js';

/**
 * @param {Element} parent
 * @param {string} label
 */
export function field(parent, label) {
  return Object.assign(element('label', parent, label), {className: 'field'});
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} names
 * @param {string} [nothing] the label of an empty first choice, if there is one
 */
export function addChoices(select, names, nothing) {
  if (nothing) select.add(new Option(nothing, ''));
  names.forEach(name => select.add(new Option(name, name)));
  return select;
}

/**
 * @param {Element} parent
 * @param {string} label
 * @param {() => unknown} onclick
 */
export const button = (parent, label, onclick) => Object.assign(element('button', parent, label), {onclick});

/**
 * @param {Element} parent
 * @param {string} text
 * @param {'span' | 'p'} [tag]
 */
export const dim = (parent, text, tag = 'span') => Object.assign(element(tag, parent, text), {className: 'dim'});

/**
 * Builds a panel anew, and leaves the keyboard on the control in the same position.
 * @param {HTMLElement} panel
 * @param {() => void} build
 */
export function rebuild(panel, build) {
  const controls = () => /** @type {HTMLElement[]} */ ([...panel.querySelectorAll('button, select, input')]);
  const focused = controls().findIndex(control => control === document.activeElement);
  panel.replaceChildren();
  build();
  controls()[focused]?.focus({preventScroll: true});
}
