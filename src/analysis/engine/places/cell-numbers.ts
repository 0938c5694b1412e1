const COLUMN = 0;
const LINE = 1;
const NUMBER = 2;
const WIDTH = 3;

/**
 * Numbers the cells of a grid from 1, as they are met. It is a hash table in one typed array,
 * because a `Map` would box a key for each of a million alerts.
 */
export class CellNumbers {
  size = 0;
  #capacity = 1024;
  #slots = new Int32Array(this.#capacity * WIDTH);

  /** A cell's number, or 0 if it was never added. */
  find(column: number, line: number): number {
    return this.#slots[this.#slotOf(column, line) + NUMBER]!;
  }

  add(column: number, line: number): number {
    const known = this.find(column, line);
    if (known !== 0) return known;
    if (this.size * 2 >= this.#capacity) this.#grow();
    this.#put(column, line, ++this.size);
    return this.size;
  }

  /** Where the cell is, or the free slot where it belongs. */
  #slotOf(column: number, line: number): number {
    const slots = this.#slots;
    const hash = Math.imul(column, 0x9e3779b1) ^ Math.imul(line, 0x85ebca6b);
    for (let probe = hash ^ (hash >>> 15); ; probe++) {
      const slot = (probe & (this.#capacity - 1)) * WIDTH;
      if (slots[slot + NUMBER] === 0) return slot;
      if (slots[slot + COLUMN] === column && slots[slot + LINE] === line) return slot;
    }
  }

  #put(column: number, line: number, number: number): void {
    const slot = this.#slotOf(column, line);
    this.#slots[slot + COLUMN] = column;
    this.#slots[slot + LINE] = line;
    this.#slots[slot + NUMBER] = number;
  }

  #grow(): void {
    const old = this.#slots;
    this.#capacity *= 2;
    this.#slots = new Int32Array(this.#capacity * WIDTH);
    for (let slot = 0; slot < old.length; slot += WIDTH) {
      const number = old[slot + NUMBER]!;
      if (number !== 0) this.#put(old[slot + COLUMN]!, old[slot + LINE]!, number);
    }
  }
}
