using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace PolySorb.Workbench;

/// <summary>Lets in only the page that was opened with the printed address.</summary>
internal sealed class Gate
{
    public const string Refusal = "This workbench opens only with the whole address that 'polysorb serve' has printed.";

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>It is kept in no cookie, since a browser would send that to every other port of this computer.</summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>
    /// The request's path without the token, or null if it is refused. The token is the path's first part, or in the query.
    /// </summary>
    public string? Admit(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";

        var host = request.Headers.Host.ToString();
        var port = context.Connection.LocalPort;
        var isOwnHost = host == $"127.0.0.1:{port}" || host == $"localhost:{port}";
        var isOwnOrigin = !request.Headers.ContainsKey("Origin") || request.Headers.Origin == $"http://{host}";
        var path = request.Path.Value?.TrimStart('/') ?? "";
        var parts = path.Split('/', 2);
        if (isOwnHost && isOwnOrigin && IsToken(parts[0]))
            return parts.ElementAtOrDefault(1) ?? "";
        if (isOwnHost && isOwnOrigin && IsToken(request.Query["token"].ToString()))
            return path;
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return null;
    }

    private bool IsToken(string text) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(Token));
}
