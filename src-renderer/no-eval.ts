import { z } from 'zod'

// The content security policy forbids eval. zod probes for it as each schema is built, so this is imported first.
z.config({ jitless: true })
