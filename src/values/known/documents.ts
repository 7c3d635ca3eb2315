import { type Fields, hasMethods, isObject } from '../keys.js'
import type { KnownType } from './known-type.js'

interface MongooseDocument {
  readonly constructor: { readonly modelName?: string }
  toObject(options: object): Fields
}

/** Each is named, as a schema's own settings could hide a field, such as a password, or add one. */
const AS_STORED = {
  transform: false,
  virtuals: false,
  getters: false,
  minimize: false,
  depopulate: false,
  useProjection: false,
  versionKey: true,
}

export const documentTypes = (): KnownType[] => [
  {
    recognises: (value) => value.$isMongooseDocumentPrototype === true && hasMethods(value, 'toObject'),
    internals: /^(\$|__|_doc$)/,
    read: (value: MongooseDocument) => ({
      kind: 'instance',
      fields: value.toObject({ ...AS_STORED }),
      name: value.constructor.modelName ?? 'Document',
    }),
  },
  {
    recognises: (value) =>
      isObject(value.dataValues) && '_previousDataValues' in value && hasMethods(value, 'getDataValue'),
    internals: /^(dataValues|_previousDataValues|_changed|_options|uniqno|isNewRecord)$/,
    read: (value: { dataValues: Fields }) => ({ kind: 'instance', fields: value.dataValues }),
  },
]
