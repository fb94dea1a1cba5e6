// The options for new edits, and the line that says how the tool in hand is used.
import {$, typed} from '../page/common.js';
import {addChoices} from './controls.js';
import {project, state, update, watch} from './store.js';
/** @import {Tool} from './types.js' */

/** @type {Record<Tool, string>} */
const HINTS = {
  select: 'Click a repair to reject it or change its method · N next doubtful · hold \\ for the original · Space play · ? all shortcuts',
  brush: 'Paint over damage · [ and ] change the size · Shift for a straight line · H hides the outlines',
  erase: 'Paint where the original should come back, over your own repairs or those that were found',
  box: 'Drag a box over damage',
  lasso: 'Draw around damage',
  barrier: 'Draw across a repair where an edge should run. That repair is then filled by diffusion, which stops at the line.',
  protect: 'Drag a box around what must never be repaired · Shift to draw around it',
  region: 'Drag a box, and damage is looked for only there, in all frames · Shift adds another',
  crop: 'Drag a box around what the output keeps, in all frames',
};

export function setUpToolPanel() {
  const scope = typed('scope', HTMLSelectElement), brush = typed('brush', HTMLInputElement);
  const method = addChoices(typed('paint-method', HTMLSelectElement), project().methods, 'the settings');
  scope.onchange = () => update({scope: scope.value});
  method.onchange = () => update({method: method.value});
  brush.oninput = () => update({brush: brush.valueAsNumber});
  watch(['project', 'tool', 'brush', 'scope', 'range'], () => {
    $('hint').textContent = HINTS[state.tool];
    $('paint-method-row').hidden = !['brush', 'box', 'lasso'].includes(state.tool);
    $('brush-row').hidden = !['brush', 'erase'].includes(state.tool);
    scope.options[1].disabled = !state.range;
    scope.value = state.scope;
    brush.valueAsNumber = state.brush;
    $('brush-size').textContent = `${state.brush} px`;
  });
}
