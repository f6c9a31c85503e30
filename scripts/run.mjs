import { spawnSync } from 'node:child_process'

/** Runs a program in this terminal. If it fails, this script ends with its status. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options })
  if (error) console.error(`Cannot run ${program}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

export function runNode(...args) {
  run(process.execPath, args)
}
