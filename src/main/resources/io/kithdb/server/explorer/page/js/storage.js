// What the browser keeps between visits. The page works as well where it may keep nothing.

/** @param {string} key */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`kith.${key}`));
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    localStorage.setItem(`kith.${key}`, JSON.stringify(value));
  } catch {
    // The storage is full or turned off.
  }
}
