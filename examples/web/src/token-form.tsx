interface Props {
  isSignedIn: boolean
  onToken: (token: string | null) => void
}

export function TokenForm({ isSignedIn, onToken }: Props) {
  const submit = (form: FormData) => onToken(isSignedIn ? null : String(form.get("token")).trim())

  return (
    <form className="inline" aria-label="Access" action={submit}>
      {!isSignedIn && (
        <label>
          Token
          <input
            type="password"
            name="token"
            autoComplete="off"
            required
            // `fetch` throws on what a header cannot hold, which would look like an outage.
            pattern="\s*[!-~][ -~]*"
            title="Only letters, digits and punctuation from ASCII"
          />
        </label>
      )}
      <button>{isSignedIn ? "Sign out" : "Sign in"}</button>
    </form>
  )
}
