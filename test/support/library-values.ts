import { computed, ref } from '@vue/reactivity'
import Big from 'big.js'
import BigNumber from 'bignumber.js'
import BN from 'bn.js'
import * as bson from 'bson'
import dayjs from 'dayjs'
import Decimal from 'decimal.js'
import * as effect4 from 'effect'
import * as effect3 from 'effect-3'
import * as immutable from 'immutable'
import Long from 'long'
import { DateTime } from 'luxon'
import { observable } from 'mobx'
import moment from 'moment'
import mongoose from 'mongoose'
import { DataTypes, Sequelize } from 'sequelize'

/** Firestore's, by its documented shape. */
export class Timestamp {
  constructor(seconds, nanoseconds) {
    Object.assign(this, { seconds, nanoseconds })
  }
  toMillis() {
    return this.seconds * 1000 + Math.floor(this.nanoseconds / 1e6)
  }
  toDate() {
    return new Date(this.toMillis())
  }
}

// The transform hides the one field that differs, as it would a password.
const schema = new mongoose.Schema({ n: Number }, { _id: false, toObject: { transform: () => ({}) } })
export const Doc = mongoose.model('Doc', schema)
// No connection is made.
export const Row = new Sequelize({ dialect: 'postgres' }).define('Row', { n: DataTypes.INTEGER })

const used = (value, use) => {
  use(value)
  return value
}
const hex = (n, length) => String(n).padStart(length, '0')
const pairs = (n) => Array.from({ length: 40 }, (_, at) => [`k${at}`, at === 0 ? n : 0])
const same = (make, printed) => [make, make, printed]

function effectTypes(version, { Option, Chunk, HashMap, HashSet, MutableHashMap, Redacted }) {
  const types = {
    Option: same(Option.some, 'Some { value: 7 }'),
    Chunk: [(n) => Chunk.make(n, 0), (n) => Chunk.append(Chunk.of(n), 0), 'Chunk [7, 0]'],
    HashMap: [
      (n) => HashMap.fromIterable(pairs(n)),
      (n) => HashMap.fromIterable(pairs(n).reverse()),
      'HashMap {',
    ],
    HashSet: [(n) => HashSet.make(n), (n) => HashSet.remove(HashSet.make(-1, n), -1), 'HashSet { 7 }'],
    MutableHashMap: same((n) => MutableHashMap.make(['a', n]), 'MutableHashMap { "a" => 7 }'),
    Redacted: same((n) => Redacted.make({ n }), 'Redacted(…)'),
  }
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [`Effect ${version} ${name}`, type]))
}

// Each type: how to make the one for a whole number, another way to the same, and how it prints for 7.
export const NUMBERS = {
  'decimal.js': [(n) => new Decimal(n), (n) => new Decimal(n).times(3).div(3), 'Decimal(7)'],
  'big.js': [(n) => new Big(n), (n) => new Big(`${n}.000`), 'Big(7)'],
  'bignumber.js': same((n) => new BigNumber(n), 'BigNumber(7)'),
  'bn.js': [(n) => new BN(n), (n) => new BN(n).add(new BN(1).shln(90)).sub(new BN(1).shln(90)), 'BN(7)'],
  Long: same((n) => Long.fromInt(n), 'Long(7)'),
  'BSON Long': same((n) => bson.Long.fromInt(n), 'Long(7)'),
  Int32: same((n) => new bson.Int32(n), 'Int32(7)'),
  Double: same((n) => new bson.Double(n), 'Double(7)'),
  Decimal128: [(n) => new bson.Decimal128(`${n}`), (n) => new bson.Decimal128(`${n}.00`), 'Decimal128(7)'],
}

export const IDS = {
  ObjectId: [
    (n) => new bson.ObjectId(hex(n, 24)),
    (n) => used(new bson.ObjectId(hex(n, 24)), String),
    `ObjectId("${hex(7, 24)}")`,
  ],
  UUID: same((n) => new bson.UUID(hex(n, 32)), 'UUID("00000000-0000-0000-0000-000000000007")'),
  Binary: [
    (n) => new bson.Binary([n]),
    (n) => used(new bson.Binary(), (binary) => binary.put(n)),
    'Binary("07", 0)',
  ],
  'BSON Timestamp': same((n) => new bson.Timestamp({ t: 1, i: n }), 'Timestamp({ t: 1, i: 7 })'),
}

export const TIMES = {
  Luxon: [
    (n) => DateTime.fromSeconds(n, { zone: 'utc' }),
    (n) => used(DateTime.utc(1970).plus({ seconds: n }), (time) => time.weekNumber),
    'DateTime(1970-01-01T00:00:07.000Z)',
  ],
  'Day.js': [
    (n) => dayjs(n * 1000),
    (n) => dayjs(0).add(n, 'second'),
    'Dayjs(1970-01-01T05:30:07.000+05:30)',
  ],
  Moment: [
    (n) => moment.utc(n * 1000),
    (n) => moment.utc('1970-01-01').add(n, 's'),
    'Moment(1970-01-01T00:00:07.000Z)',
  ],
  Firestore: same((n) => new Timestamp(n, 1), 'Timestamp(1970-01-01T00:00:07.000000001Z)'),
}

export const HOLDERS = {
  'Immutable List': [(n) => immutable.List([n]), (n) => immutable.List([0, n]).shift(), 'Immutable.List [7]'],
  'Immutable Map': [
    (n) => immutable.Map(pairs(n)),
    (n) => immutable.Map(pairs(n).reverse()),
    'Immutable.Map {',
  ],
  'Immutable Set': [
    (n) => immutable.Set([n]),
    (n) => used(immutable.Set([n]), (set) => set.hashCode()),
    'Immutable.Set { 7 }',
  ],
  'Immutable Record': same(
    (
      (Make) => (n) =>
        Make({ n })
    )(immutable.Record({ n: 0 })),
    'Record { n: 7 }',
  ),
  'Immutable Seq': same((n) => immutable.Seq([n]).map((item) => item), 'Seq [7]'),
  'MobX map': same((n) => observable.map({ n }), 'ObservableMap { "n" => 7 }'),
  'MobX set': same((n) => observable.set([n]), 'ObservableSet { 7 }'),
  'MobX box': same((n) => observable.box(n), 'ObservableValue { value: 7 }'),
  'Vue ref': [(n) => ref(n), (n) => Object.assign(ref(-1), { value: n }), 'Ref { value: 7 }'],
  'Vue computed': same((n) => computed(() => n), 'ComputedRef { value: 7 }'),
  Mongoose: [(n) => new Doc({ n }), (n) => new Doc({ n: -1 }).set('n', n), 'Doc { n: 7 }'],
  Sequelize: [(n) => Row.build({ n }), (n) => Row.build({ n: -1 }).set('n', n), 'Row { id: null, n: 7 }'],
  'Effect 3 Either': same(effect3.Either.right, 'Right { right: 7 }'),
  'Effect 3 List': same((n) => effect3.List.make(n), 'List [7]'),
  'Effect 4 Result': same(effect4.Result.succeed, 'Success { success: 7 }'),
  ...effectTypes(3, effect3),
  ...effectTypes(4, effect4),
}

export const KNOWN = { ...NUMBERS, ...IDS, ...TIMES, ...HOLDERS }
