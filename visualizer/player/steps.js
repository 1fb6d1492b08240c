// Moving between a scene's steps, and the picture at each.

/**
 * The next step in that direction at which this step size stops.
 * @param {Schema.Step[]} steps @param {number[]} range
 * @param {number} from @param {number} direction @param {number} level
 */
export function nextStop(steps, [first, last], from, direction, level) {
  let position = from + direction;
  while (first < position && position < last && steps[position].level > level) position += direction;
  return position;
}

/** The steps at which stepping by operation stops. @param {Schema.Step[]} steps */
export function operationEnds(steps) {
  return [...steps.keys()].filter((at) => steps[at].level <= 1);
}

/**
 * The range that a URL's "#steps=3-9" asks for, kept inside the range that the page allows.
 * @param {string} hash @param {[number, number] | null} [allowed] @returns {typeof allowed}
 */
export function rangeInHash(hash, allowed) {
  const [least, most] = allowed ?? [0, Infinity];
  const asked = hash.match(/^#steps=(\d+)-(\d+)$/)?.slice(1);
  if (!asked) return allowed;
  const ends = asked.map((end) => Math.max(least, Math.min(most, Number(end))));
  return [Math.min(...ends), Math.max(...ends)];
}

/** @typedef {Record<string, Record<string, unknown>>} Changes */

/** A scene holds only changes, so this keeps what each one replaced in order to step back. */
export class PictureHistory {
  /** @type {Changes} The structure's shapes are kept here too, as one more channel. */
  persistent = { shapes: {} };
  /** @type {Changes[]} */
  replaced = [];
  position = -1;

  /** @param {Schema.Step[]} steps */
  constructor(steps) {
    this.steps = steps;
  }

  /** @param {number} position @param {Schema.Step["temporary"]} temporary @returns {Picture} */
  pictureAt(position, temporary) {
    while (this.position < position) {
      this.position += 1;
      const { persistent, shapes = {} } = this.steps[this.position];
      this.replaced[this.position] = this.apply({ ...persistent, shapes });
    }
    while (this.position > position) {
      this.apply(this.replaced[this.position]);
      this.position -= 1;
    }
    return (channel, key) => {
      const shown = temporary?.[channel]?.[key];
      return shown === undefined ? this.persistent[channel]?.[key] : shown;
    };
  }

  /** The structure's picture at the latest position asked for. */
  get shapes() {
    return /** @type {Record<string, Schema.Placed>} */ (this.persistent.shapes);
  }

  /** Returns the changes that would undo these. @param {Changes} changes */
  apply(changes) {
    /** @type {Changes} */
    const replaced = {};
    for (const [channel, values] of Object.entries(changes)) {
      this.persistent[channel] ??= {};
      replaced[channel] = {};
      for (const [key, value] of Object.entries(values)) {
        replaced[channel][key] = this.persistent[channel][key];
        if (value == null) delete this.persistent[channel][key];
        else this.persistent[channel][key] = value;
      }
    }
    return replaced;
  }
}
