// @ts-check
// Sends the moves that boards have made and the server has not taken. See moves.py.

/** @type {(mounting: Mounting<{ taken: number, page: string }, { sent?: string, stopSending?: () => void }>) => () => void} */
export default function ({ data, parentElement, setStateValue }) {
  function send() {
    const waiting = (window.multirankMoves ?? []).filter(({ id }) => id > data.taken);
    const batch = `${data.page} ${waiting.at(-1)?.id}`;
    // Once from each page: sending again would ask for this page, and undo a click on a link.
    if (!waiting.length || batch === parentElement.sent) return;
    parentElement.sent = batch;
    setStateValue("moves", waiting);
  }

  parentElement.stopSending?.();
  parentElement.stopSending = () => window.removeEventListener("multirank-move", send);
  window.addEventListener("multirank-move", send);
  send();
  return parentElement.stopSending;
}
