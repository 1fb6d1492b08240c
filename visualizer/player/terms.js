// Finding the course's terms in a lesson's text.

const MOST_LINKS = 3; // In one stretch of text.

/**
 * Splits the text so that each term is a piece of its own. A term that is found is removed from `terms`.
 * @param {string} text @param {Set<string>} terms @returns {{ text: string, term?: string }[]}
 */
export function splitAtTerms(text, terms) {
  /** @type {{ text: string, term?: string }[]} */
  const pieces = [{ text }];
  for (const term of terms) {
    if (pieces.length > 2 * MOST_LINKS) break;
    const letters = term.replace(/[^\p{L}\p{N} ]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
    const plural = `${letters.replace(/y$/, "(?:y|ie)")}(?:e?s)?`;
    // A term with a capital is an operation's name, such as Cancel, and not the everyday word.
    const word = new RegExp(
      `(?<![\\p{L}-])(${plural})(?![\\p{L}-])`,
      term === term.toLowerCase() ? "iu" : "u",
    );
    const at = pieces.findIndex((piece) => term && !piece.term && word.test(piece.text));
    if (at < 0) continue;
    const [before, found, ...rest] = pieces[at].text.split(word);
    pieces.splice(at, 1, { text: before }, { text: found, term }, { text: rest.join("") });
    terms.delete(term);
  }
  return pieces;
}
