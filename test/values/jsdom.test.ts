// @vitest-environment jsdom
import './dom-cases.js'
