/** Tells the user what happened. */

const MOST_MESSAGES = 3;
const NOTICE_MS = 4000;

/** @param {unknown} error */
export function isAbort(error) {
  return error instanceof DOMException && error.name === "AbortError";
}

/**
 * The server names a setting in backticks and as JSON does. On the page it reads as the label of a field.
 * @param {string} text
 */
export function inOwnWords(text) {
  /** @type {(match: string, name: string) => string} */
  const spaced = (_, name) => `“${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}”`;
  return text.replace(/`([a-z][A-Za-z]*)`/g, spaced);
}

/**
 * Shows an error until it is dismissed. A request that was dropped on purpose is none.
 * @param {unknown} error
 */
export function report(error) {
  if (!isAbort(error)) show(inOwnWords(error instanceof Error ? error.message : String(error)), "alert");
}

/**
 * Runs what the user asked for, and reports its failure.
 * @param {() => unknown} action
 */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    report(error);
  }
}

/** @param {string} text */
export function notify(text) {
  const message = show(text, "status");
  setTimeout(() => message.remove(), NOTICE_MS);
}

/**
 * @param {string} text
 * @param {"alert" | "status"} role
 */
function show(text, role) {
  const list = /** @type {HTMLElement} */ (document.getElementById("messages"));
  [...list.children].find((other) => other.firstChild?.textContent === text)?.remove();
  if (list.children.length === MOST_MESSAGES) list.firstChild?.remove();
  const message = Object.assign(document.createElement("div"), { className: "message" });
  const dismiss = { className: "sign", textContent: "×", ariaLabel: "Dismiss", onclick: () => message.remove() };
  message.append(
    Object.assign(document.createElement("span"), { role, textContent: text }),
    Object.assign(document.createElement("button"), dismiss),
  );
  return list.appendChild(message);
}
