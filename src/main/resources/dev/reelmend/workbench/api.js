// Calls to the server. Addresses are relative, so each carries the token of the page's own.

/** A request for a frame cancels the earlier one of the same tab. */
export const tab = crypto.randomUUID();

export const UNREACHABLE = 'The workbench has stopped. Your edits are saved; start reelmend review again, and open its new address.';

/**
 * @param {string} address
 * @param {RequestInit} [options]
 * @returns {Promise<Response | null>} null if the server has nothing to give
 */
async function call(address, options) {
  const response = await fetch(`api/${address}`, options).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (!response.ok) throw new Error(await response.text());
  return response.status === 204 ? null : response;
}

/** @typedef {Record<string, string | number | boolean | undefined>} Query */

/**
 * @param {string} route
 * @param {Query} query
 */
export function request(route, query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return call(`${route}?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`);
}

/**
 * @param {string} route
 * @param {Query} [query]
 */
export async function get(route, query = {}) {
  return (await request(route, query))?.json();
}

/**
 * @param {string} route
 * @param {object} [body]
 */
export async function post(route, body = {}) {
  return (await call(route, {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body)}))?.json();
}
