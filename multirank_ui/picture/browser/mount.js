// The component's entry, which is called again whenever its data change.
//
// A player (players/) decides which nodes are chosen. Its view (view/) has network/ count what they
// leave, and drawing/ turn that into shapes, which go on a canvas or into a download.

/** @import { PictureData, Report } from "./types.js" */
import { Board } from "./players/board.js";
import { Playback } from "./players/playback.js";
import { SpreadPlayer } from "./players/spread_player.js";
import { Still } from "./players/still.js";

/** @param {PictureData} data */
function playerFor(data) {
  if (data.playback) return Playback;
  if (data.board) return Board;
  if (data.spread) return SpreadPlayer;
  return Still;
}

/** @param {{ data: PictureData, parentElement: HTMLElement, setTriggerValue: Report }} mounting */
export default function ({ data, parentElement, setTriggerValue }) {
  // The element outlives a call, and so keeps the player with its zoom and its history.
  /** @type {HTMLElement & { player?: Playback | Board | SpreadPlayer | Still }} */
  const root = parentElement.querySelector(".picture");
  const Player = playerFor(data);
  if (!(root.player instanceof Player)) {
    root.replaceChildren();
    root.player = new Player(root, data);
  }
  root.player.view.report = setTriggerValue;
  root.player.load(data);
}
