/** Numbers the distinct values of a number column from 1, in order of first appearance. */
export class NumberDictionary {
  /** By code. Code 0 stands for no value. */
  readonly values = [NaN];
  readonly #codeOfValue = new Map<number, number>();

  get size(): number {
    return this.values.length - 1;
  }

  codeOf(value: number): number {
    return this.#codeOfValue.get(value) ?? this.#add(value);
  }

  #add(value: number): number {
    this.#codeOfValue.set(value, this.values.length);
    return this.values.push(value) - 1;
  }
}
