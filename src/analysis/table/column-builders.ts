import { NUMBER_COLUMNS, TEXT_COLUMNS } from './alert-table.ts';
import { NumberColumnBuilder } from './number-column-builder.ts';
import { perColumn, type PackedTable } from './packed-table.ts';
import { PositionColumnBuilder } from './position-column-builder.ts';
import { TextColumnBuilder } from './text-column-builder.ts';
import { TimeColumnBuilder } from './time-column-builder.ts';

/** An empty builder for every column of a table. */
export class ColumnBuilders {
  readonly texts = perColumn(TEXT_COLUMNS, () => new TextColumnBuilder());
  readonly numbers = perColumn(NUMBER_COLUMNS, () => new NumberColumnBuilder());
  readonly time = new TimeColumnBuilder();
  readonly position = new PositionColumnBuilder();

  finish(length: number): PackedTable {
    return {
      length,
      ...perColumn(TEXT_COLUMNS, (name) => this.texts[name].finish(length)),
      ...perColumn(NUMBER_COLUMNS, (name) => this.numbers[name].finish(length)),
      time: this.time.finish(length),
      position: this.position.finish(length),
    };
  }
}
