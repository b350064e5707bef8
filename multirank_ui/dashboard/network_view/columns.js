// @ts-check
// How many panels stand in a row, and how large they are.

const [PANEL_GAP, CAPTION_HEIGHT, SMALLEST_SIDE, PHONE_WIDTH] = [14, 50, 130, 640];

// For `frames` groups of `count` panels. `side` is a panel's height, and `across` the width that it
// may take. `stacked` gives each a phone's whole width, for a finger.
/** @type {(count: number, frames: number, width: number, height: number, stacked: boolean) => { columns: number, side: number, across: number }} */
function largestPanels(count, frames, width, height, stacked) {
  const choices = upTo(count).map((index) => {
    const columns = index + 1;
    const across = Math.floor((width + PANEL_GAP) / columns - PANEL_GAP);
    const down = Math.floor(height / (frames * Math.ceil(count / columns)) - CAPTION_HEIGHT);
    return { columns, across, side: Math.min(across, down) };
  });
  const best = choices.reduce((most, choice) => (choice.side > most.side ? choice : most));
  // Where they cannot fit the height, they run on downwards.
  const fullest = choices.findLast(({ across }) => across >= SMALLEST_SIDE) ?? choices[0];
  if (innerWidth >= PHONE_WIDTH) return best.side >= SMALLEST_SIDE ? best : { ...fullest, side: SMALLEST_SIDE };
  const { columns, across } = stacked ? choices[0] : fullest;
  return { columns, across, side: across };
}
