// Moving between a scene's steps, and the picture at each.

/**
 * The next step in that direction at which this step size stops.
 * @param {Schema.Step[]} steps @param {number[]} range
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

/** The range that a URL's "#steps=3-9" asks for, kept inside the range that the page allows. */
export function rangeInHash(hash, allowed) {
  const [least, most] = allowed ?? [0, Infinity];
  const asked = hash.match(/^#steps=(\d+)-(\d+)$/)?.slice(1);
  return asked?.map((end) => Math.max(least, Math.min(most, Number(end)))).sort((a, b) => a - b) ?? allowed;
}

/** A scene holds only changes, so this keeps what each one replaced in order to step back. */
export class PictureHistory {
  /** @param {Schema.Step[]} steps */
  constructor(steps) {
    this.steps = steps;
    /** @type {Schema.Step["persistent"]} */
    this.persistent = {};
    this.replaced = [];
    this.position = -1;
  }

  /** @returns {Picture} */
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

  /** @returns {Record<string, Schema.Placed>} The structure's picture at the latest position asked for. */
  get shapes() {
    return this.persistent.shapes;
  }

  apply(changes) {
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
