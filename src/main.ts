#!/usr/bin/env node
import { existsSync } from "node:fs"
import { commands } from "./commands.ts"
import { thisProcess } from "./presentation/cli/invocation.ts"
import { runProgram } from "./presentation/cli/program.ts"

if (existsSync(".env")) process.loadEnvFile(".env")

process.exitCode = await runProgram(commands, thisProcess())
