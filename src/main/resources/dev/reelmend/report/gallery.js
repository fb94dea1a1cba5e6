// The gallery of repairs, and the restorer's decisions. Cards are made a page at a time.
import {$, count, element, framesText, typed} from '../page/common.js';
import {data, kinds} from './data.js';

/** @typedef {{id: string, kind: string, frames: number[], box: number[], confidence: number}} Line a line of a defect list */
/** @typedef {{line: Line, rank: number, area: number, frame: number, side: number, strip: string, outline: string}} Card */

const PAGE = 48;
/** @type {Card[]} */
const cards = JSON.parse($('cards').textContent ?? '');
const hiddenKinds = new Set();
/** @type {Record<string, (card: Card) => number>} */
const orders = {rank: card => -card.rank, doubt: card => card.line.confidence, area: card => -card.area, frame: card => card.frame};
const rejected = new Set(remembered());
/** @type {Card[]} */
let chosen = [];
let unsaved = false;

// Decisions outlast a reload where the browser allows it.
function remembered() {
  try {
    const ids = new Set(JSON.parse(localStorage.getItem(data.header + location.pathname) ?? '[]'));
    return cards.filter(card => ids.has(card.line.id));
  } catch {
    return [];
  }
}

function remember() {
  try {
    localStorage.setItem(data.header + location.pathname, JSON.stringify([...rejected].map(card => card.line.id)));
  } catch {
    onbeforeunload = () => unsaved || null;
  }
}

function showTally() {
  $('tally').textContent = `${count(chosen.length)} shown · ${count(rejected.size)} rejected${unsaved ? ', not saved' : ''}`;
}

/**
 * @param {Element} article
 * @param {string} selector
 */
const partOf = (article, selector) => /** @type {HTMLElement} */ (article.querySelector(selector));

/**
 * @param {HTMLElement} article
 * @param {Card} card
 */
function showVerdict(article, card) {
  article.classList.toggle('rejected', rejected.has(card));
  partOf(article, 'button').textContent = rejected.has(card) ? 'Rejected' : 'Reject';
}

/** @param {Card} card */
function addCard(card) {
  const article = /** @type {HTMLElement} */ (typed('card', HTMLTemplateElement).content.children[0].cloneNode(true));
  $('gallery').append(article);
  /** @param {string} selector */
  const part = selector => partOf(article, selector);
  const {id, kind, frames, box, confidence} = card.line;
  article.dataset.id = article.title = id;
  article.style.setProperty('--kind', data.colours[kind]);
  part('img').setAttribute('src', card.strip);
  part('svg').setAttribute('viewBox', `0 0 ${card.side} ${card.side}`);
  part('path').setAttribute('d', card.outline);
  part('.labels :first-child').textContent = `Frame ${Math.max(data.first, card.frame - 1)}`;
  part('.labels :last-child').textContent = `Frame ${Math.min(data.first + data.frames - 1, card.frame + 1)}`;
  part('b').textContent = kind;
  part('.facts').textContent = [framesText(frames), `at ${box[0]}, ${box[1]}`,
    `${count(card.area)} px`, `score ${confidence.toFixed(2)}`].join(' · ');
  part('button').onclick = () => {
    if (!rejected.delete(card)) rejected.add(card);
    unsaved = true;
    remember();
    showVerdict(article, card);
    showTally();
    article.focus({preventScroll: true});
  };
  showVerdict(article, card);
}

function showMore() {
  const shown = $('gallery').children.length;
  chosen.slice(shown, shown + PAGE).forEach(addCard);
  const left = chosen.length - $('gallery').children.length;
  $('more').textContent = `Show more (${count(left)})`;
  $('more').hidden = !left;
}

function filter() {
  const order = orders[typed('order', HTMLSelectElement).value], limit = typed('confidence', HTMLInputElement).valueAsNumber;
  chosen = cards
    .filter(card => !hiddenKinds.has(card.line.kind) && Math.round(100 * card.line.confidence) <= limit)
    .filter(card => !typed('only-rejected', HTMLInputElement).checked || rejected.has(card))
    .sort((a, b) => order(a) - order(b));
  $('limit').textContent = (limit / 100).toFixed(2);
  $('gallery').replaceChildren();
  showMore();
  showTally();
}

function save() {
  const lines = [...rejected].sort((a, b) => a.line.frames[0] - b.line.frames[0])
    .map(card => JSON.stringify({rejected: true, ...card.line}));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([[data.header, ...lines, ''].join('\n')], {type: 'application/jsonl'}));
  link.download = 'decisions.jsonl';
  link.click();
  unsaved = false;
  showTally();
}

/**
 * @param {HTMLElement | null} article
 * @param {number} by
 */
function move(article, by) {
  const all = $('gallery').getElementsByTagName('article'), to = article ? [...all].indexOf(article) + by : 0;
  if (to >= all.length) showMore();
  all[to]?.focus();
  all[to]?.scrollIntoView({block: 'nearest'});
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {Element} */ (event.target);
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches('select')) return;
  const article = target.closest('article');
  const columns = getComputedStyle($('gallery')).gridTemplateColumns.split(' ').length;
  const step = {ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns}[event.key];
  const key = event.key.toLowerCase();
  if (step && (article || (event.key === 'ArrowRight' && !target.matches('[type=range]')))) move(article, step);
  else if (article && (key === 'x' || key === ' ')) partOf(article, 'button').click();
  else if (key === 'o') $('outlines').click();
  else if (key === 's') save();
  else return;
  event.preventDefault();
}

function setUpGallery() {
  const total = kinds.reduce((sum, kind) => sum + data.totals[kind], 0);
  $('left-out').textContent = !total ? 'Nothing was found.' : total === cards.length ? `All ${count(total)} are here.`
    : `The ${count(cards.length)} largest and least certain of ${count(total)}. `
      + `The other ${count(total - cards.length)} are left out; reelmend detect lists them all.`;
  if (total) $('left-out').textContent += ' A defect that lasts counts once here, and once a frame in the terminal.';
  for (const kind of kinds) {
    const button = element('button', $('kinds'), `${kind} ${count(cards.filter(card => card.line.kind === kind).length)}`);
    button.style.setProperty('--kind', data.colours[kind]);
    button.setAttribute('aria-pressed', 'true');
    button.onclick = () => {
      if (!hiddenKinds.delete(kind)) hiddenKinds.add(kind);
      button.setAttribute('aria-pressed', String(!hiddenKinds.has(kind)));
      filter();
    };
  }
  ['confidence', 'order', 'only-rejected'].forEach(id => $(id).oninput = filter);
  $('outlines').onchange = () => $('gallery').classList.toggle('plain', !typed('outlines', HTMLInputElement).checked);
  $('more').onclick = showMore;
  $('save').onclick = save;
  addEventListener('keydown', onKey);
  filter();
}

setUpGallery();
