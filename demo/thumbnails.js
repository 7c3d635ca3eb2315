import { parentPort } from 'node:worker_threads'

parentPort.on('message', (files) => {
  for (const file of files) parentPort.postMessage({ type: 'resized', file, width: 128 })
  parentPort.postMessage({ type: 'done', count: files.length })
})
