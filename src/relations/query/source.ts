import type { ModelClass, PivotClass, Row } from '../types.ts';
import type { Comparison } from './comparison.ts';

interface TableSource {
  readonly kind: 'table';
  readonly model: ModelClass;
  readonly single?: false;
}

interface LinkBase {
  /** The model whose method declared the relation. */
  readonly parent: object;
  /** The parent's column that the relation starts from. */
  readonly parentKey: string;
  /** Whether the relation is to-one. */
  readonly single?: boolean;
}

/** The related row's `relatedKey` equals the parent's `parentKey`, whichever is the foreign key. */
export interface DirectLink extends LinkBase {
  readonly kind: 'direct';
  readonly model: ModelClass;
  readonly relatedKey: string;
  /** The polymorphic type of the related rows, if they have one. */
  readonly fixed?: Row;
}

export interface ThroughLink extends LinkBase {
  readonly kind: 'through';
  readonly model: ModelClass;
  readonly through: ModelClass;
  readonly firstKey: string;
  readonly secondKey: string;
  readonly secondLocalKey: string;
}

export interface MorphToLink extends LinkBase {
  readonly kind: 'morph-to';
  /** Each parent names the model in its `typeColumn`. */
  readonly model?: undefined;
  readonly typeColumn: string;
  readonly relatedKey?: string;
}

export interface PivotLink extends LinkBase {
  readonly kind: 'pivot';
  readonly model: ModelClass;
  readonly relatedKey: string;
  readonly pivotClass: PivotClass;
  /** The table, if the relation names one. */
  readonly table?: string;
  readonly conventionalTable: string;
  readonly parentColumn: string;
  readonly relatedColumn: string;
  /** The polymorphic type of the pivot rows, if they have one. */
  readonly fixed?: Row;
  /** Which of the two columns that type describes. */
  readonly typedSide?: 'parent' | 'related';
  readonly filters: readonly Comparison[];
  readonly timestamps: boolean;
  /** The columns that a pivot shows; all of them if absent. */
  readonly shown?: readonly string[];
  readonly accessor: string;
}

export type Link = DirectLink | ThroughLink | MorphToLink | PivotLink;
export type Source = TableSource | Link;
