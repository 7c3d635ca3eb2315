// @vitest-environment happy-dom
import './dom-cases.js'
