// Plane geometry, and SVG path text. A point is [x, y]; a curve is the four points of a cubic Bézier.

const KAPPA = 0.5523; // Makes a quarter circle of one Bézier.

export const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
/** @param {number[]} point */
export const moved = ([x, y], angle, by) => [x + by * Math.cos(angle), y + by * Math.sin(angle)];
export const angleOf = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const between = (p, q, t) => [p[0] + (q[0] - p[0]) * t, p[1] + (q[1] - p[1]) * t];
/** @param {number[]} point */
const written = ([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`;

/** De Casteljau's construction with a time for each round. Three equal times give a point on the curve. */
function blossom([a, b, c, d], first, second, third) {
  const [ab, bc, cd] = [between(a, b, first), between(b, c, first), between(c, d, first)];
  return between(between(ab, bc, second), between(bc, cd, second), third);
}

export const pointAt = (curve, t) => blossom(curve, t, t, t);
export const headingAt = (curve, t) => angleOf(pointAt(curve, t - 0.01), pointAt(curve, t + 0.01));

export function partOf(curve, s, t) {
  return [blossom(curve, s, s, s), blossom(curve, s, s, t), blossom(curve, s, t, t), blossom(curve, t, t, t)];
}

/** The time between `inner` and `outer` at which the curve stops being inside. */
export function crossing(curve, inner, outer, isInside) {
  let [low, high] = [inner, outer];
  for (let round = 0; round < 11; round++) {
    const middle = (low + high) / 2;
    if (isInside(pointAt(curve, middle))) low = middle;
    else high = middle;
  }
  return high;
}

/** @param {number[][]} curve */
export const curvePath = ([start, ...rest]) => `M${written(start)}C${rest.map(written).join(" ")}`;
export const linePath = (points) => `M${points.map(written).join("L")}`;

/**
 * A box with corners of radius `r`, drawn clockwise. By default its ends are round, as a node's are.
 * @param {number[]} centre
 */
export function pillPath([x, y], halfWidth, halfHeight, r = halfHeight) {
  const [across, down, k] = [halfWidth - r, halfHeight - r, KAPPA * r];
  const end = (side) => {
    const at = (dx, dy) => written([x + side * (across + dx), y + side * dy]);
    return (
      `${at(0, -halfHeight)}C${at(k, -halfHeight)} ${at(r, -down - k)} ${at(r, -down)}` +
      `L${at(r, down)}C${at(r, down + k)} ${at(k, halfHeight)} ${at(0, halfHeight)}`
    );
  };
  return `M${end(1)}L${end(-1)}Z`;
}

export function arrowPath(tip, heading, length) {
  const wing = (turn) => moved(tip, heading + Math.PI + turn, length * 1.09);
  return `${linePath([tip, wing(0.41), wing(-0.41)])}Z`;
}

export function chevronsPath(centre, heading, size) {
  const chevron = (tip) => linePath([moved(tip, heading + 2.3, size), tip, moved(tip, heading - 2.3, size)]);
  return chevron(centre) + chevron(moved(centre, heading, size * 0.8));
}

/** A band along a curve, clockwise like a pill, so that the two fill as one shape. */
export function bandPath(curve, halfWidth) {
  const times = Array.from({ length: 11 }, (_, at) => at / 10);
  const side = (by) => times.map((t) => moved(pointAt(curve, t), headingAt(curve, t) + Math.PI / 2, by));
  return `${linePath([...side(-halfWidth), ...side(halfWidth).reverse()])}Z`;
}

/** Most of a circle with an arrowhead: the line, and the head. */
export function turningPaths(centre, radius, clockwise) {
  const angles = Array.from({ length: 25 }, (_, at) => -Math.PI / 2 + clockwise * (0.75 + at * 0.195));
  const points = angles.map((angle) => moved(centre, angle, radius));
  const heading = angles.at(-1) + clockwise * (Math.PI / 2 + 0.2);
  const tip = moved(points.at(-1), heading, radius * 0.7);
  return [linePath(points), arrowPath(tip, heading, radius * 0.8)];
}
