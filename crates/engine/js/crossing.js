// The JavaScript side of `src/crossing`. The build appends this to the engine's bindings.

/* exported basestockBuild, basestockCopy, basestockLearnKey, basestockWord */

/** As `Kind` in `src/crossing/kind.rs`. */
const [NUMBER, TEXT, FLAG, NULL, LIST, OBJECT, END] = [0, 1, 2, 3, 4, 5, 6];

/** As in `src/crossing/output.rs`: the places of a value that are no field of a record. */
const [IN_LIST, AS_MAP_KEY, UNDER_MAP_KEY] = [0, 1, 2];

/** @type {string[]} The fields of records, by their place. */
const fieldKeys = ["", "", ""];

/** @param {string} key */
function basestockLearnKey(key) {
  // An object's own key is the copy of a text that is quickest to store under.
  return fieldKeys.push(Object.keys({ [key]: null })[0]) - 1;
}

/** @typedef {{ open: any[], mapKey: string }} Building */

/**
 * Builds a stretch of a value. Gives the value once it is whole, and until then what the next stretch goes on from.
 * @param {Building | undefined} earlier
 * @param {Float64Array} tape Pairs of a place with a kind, and a number.
 * @param {string} texts All of its texts in a row. A text's number is its length.
 * @param {boolean} isLast
 */
function basestockBuild(earlier, tape, texts, isLast) {
  const building = earlier ?? { open: [[]], mapKey: "" };
  const { open } = building;
  let holder = open[open.length - 1];
  let textStart = 0;
  for (let at = 0; at < tape.length; at += 2) {
    const kind = tape[at] & 7;
    const place = tape[at] >> 3;
    const number = tape[at + 1];
    if (kind === END) {
      open.pop();
      holder = open[open.length - 1];
      continue;
    }
    let value = null;
    if (kind === NUMBER) value = number;
    else if (kind === TEXT) value = texts.slice(textStart, (textStart += number));
    else if (kind === FLAG) value = number === 1;
    else if (kind === LIST) value = /** @type {unknown[]} */ ([]);
    else if (kind === OBJECT) value = {};

    if (place === IN_LIST) holder.push(value);
    else if (place === AS_MAP_KEY) building.mapKey = String(value);
    // A map's key may be a user's text, such as "__proto__".
    else if (place === UNDER_MAP_KEY) Object.defineProperty(holder, building.mapKey, { value, configurable: true, enumerable: true, writable: true });
    else holder[fieldKeys[place]] = value;

    if (kind === LIST || kind === OBJECT) {
      open.push(value);
      holder = value;
    }
  }
  return isLast ? open[0][0] : building;
}

/** The format's keys and names are few and short. Input with others is read value by value. */
const MOST_WORDS = 1000;
const LONGEST_WORD = 40;

/** @type {string[]} */
const words = [];
/** @type {Map<string, number>} */
const wordNumbers = new Map();

/** @param {number} number */
function basestockWord(number) {
  return words[number];
}

/** @param {string} word */
function numberOfWord(word) {
  let number = wordNumbers.get(word);
  if (number === undefined) {
    if (words.length === MOST_WORDS || word.length > LONGEST_WORD) throw new RangeError("not a word");
    number = words.push(word) - 1;
    wordNumbers.set(word, number);
  }
  return number;
}

/**
 * Copies small, plain input into rows of a key, a kind, a number and a count. A list's or object's number is the row of
 * its first member. Gives how many words there are, or -1 for any other input.
 * @param {unknown} input
 * @param {Float64Array} rows
 */
function basestockCopy(input, rows) {
  const values = [input];
  const room = rows.length / 4;
  try {
    for (let row = 0; row < values.length; row++) {
      const value = /** @type {any} */ (values[row]);
      let [kind, number, count] = [NULL, 0, 0];
      if (typeof value === "number") {
        kind = NUMBER;
        number = value;
      } else if (typeof value === "string") {
        kind = TEXT;
        number = numberOfWord(value);
      } else if (typeof value === "boolean") {
        kind = FLAG;
        number = Number(value);
      } else if (Array.isArray(value)) {
        kind = LIST;
        number = values.length;
        count = value.length;
        if (number + count > room) return -1;
        for (let index = 0; index < count; index++) values.push(value[index]);
      } else if (value !== null && value !== undefined) {
        if (Object.getPrototypeOf(value) !== Object.prototype) return -1;
        const keys = Object.keys(value);
        kind = OBJECT;
        number = values.length;
        count = keys.length;
        // A member that is not listed still counts, so it takes the long way.
        if (number + count > room || Object.getOwnPropertyNames(value).length !== count) return -1;
        for (const key of keys) {
          rows[4 * values.length] = numberOfWord(key);
          values.push(value[key]);
        }
      }
      rows[4 * row + 1] = kind;
      rows[4 * row + 2] = number;
      rows[4 * row + 3] = count;
    }
  } catch {
    return -1;
  }
  return words.length;
}
