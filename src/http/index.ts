// Everything here gets a chain method and a pipe step.
export { assertResponse, responseContent } from './response.js'
