// The shape of the page's data, as `data.rs` and `draw/scene.rs` write it. Only the type checker reads this.
// Sensors, places, runs and moments are named by their positions in their lists.

/** @typedef {[x: number, y: number]} Xy A place on the picture, in its own pixels. */
/** @typedef {[x: number, y: number, width: number, height: number]} Frame */

/**
 * @typedef {object} Scene Where the picture shows what.
 * @property {{sensor: number, run: number | null, frame: Frame}[]} bars
 * @property {{sensor: number, at: Xy}[]} dots
 * @property {{sensor: number, path: string}[]} reaches
 * @property {{point: number, frame: Frame}[]} tiles
 * @property {{first: Frame, last: Frame}[]} clocks The line of the present, at either end of time.
 * @property {{frame: Frame, area: string | null} | null} ground
 * @property {Xy | null} bottleneck
 * @property {Xy | null} gap
 */

/** @typedef {{note: string, sensors: number[], moment: number | null}} Spot */

/**
 * @typedef {object} Data
 * @property {Scene} scene
 * @property {{ink: string, alarm: string, unwatched: string, bottleneck: string}} colours
 * @property {{id: string, note: string, colour: string, sees: number[], near: number[]}[]} sensors
 * @property {{note: string, demand: number}[]} places Targets or elements.
 * @property {{sensor: number, from: number, to: number, note: string}[]} runs
 * @property {{text: string, share: number}[]} moments
 * @property {number | null} horizon
 * @property {string | null} unit
 * @property {string} noun What a place is called.
 * @property {number} coverage
 * @property {number} mayMiss
 * @property {number[] | null} gateways Null without a network.
 * @property {Spot} bottleneck
 * @property {Spot | null} gap Null without a schedule.
 */

/**
 * @typedef {object} Watch What holds from one moment to the next.
 * @property {number} moment
 * @property {Set<number>} runs
 * @property {Set<number>} on
 * @property {Set<number>} heard Those that are on, and joined to a gateway if there is a network.
 * @property {[number, number][]} routes The links over which they are heard.
 * @property {number[]} watchers For each place, how many heard sensors see it.
 * @property {Set<number>} missed
 * @property {boolean} isOver Whether the schedule has failed by now, as the checker found.
 */

/**
 * @typedef {object} Focus What the user points at, or has gone to.
 * @property {Xy} at
 * @property {number[]} sensors
 * @property {(watch: Watch) => string[]} lines
 * @property {string} [ring] The colour of a ring around it.
 */
