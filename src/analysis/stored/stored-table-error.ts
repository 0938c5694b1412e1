/** A stored table that cannot be opened. The message is fit to show. */
export class StoredTableError extends Error {
  override name = 'StoredTableError';
  readonly problem: 'damaged' | 'newer';

  constructor(problem: 'damaged' | 'newer', detail: string) {
    super(
      problem === 'newer'
        ? `This dataset was saved by a newer version of Milepost (${detail}). Update Milepost to open it.`
        : `This dataset is damaged: ${detail}.`,
    );
    this.problem = problem;
  }
}
