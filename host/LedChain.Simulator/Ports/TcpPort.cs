using System.Net;
using System.Net.Sockets;

namespace LedChain.Simulator;

/// <summary>A loopback port for one client at a time. A new client takes over once the old one's input is read.</summary>
public sealed class TcpPort : IOutsidePort
{
    private readonly TcpListener _listener;
    private Socket? _client;

    /// <param name="port">0 takes any free one.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public TcpPort(int port)
    {
        _listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new IOException($"Cannot listen on TCP port {port}: {error.Message}", error);
        }
    }

    public string Address => $"tcp://{_listener.LocalEndpoint}";

    public int Read(Span<byte> buffer)
    {
        if (_client?.Receive(buffer, SocketFlags.None, out _) is > 0 and int count)
        {
            return count;
        }

        if (!_listener.Pending())
        {
            return 0;
        }

        _client?.Dispose();
        _client = _listener.AcceptSocket();
        _client.Blocking = false;
        _client.NoDelay = true;
        return Read(buffer);
    }

    public void Write(ReadOnlySpan<byte> data) => _client?.Send(data, SocketFlags.None, out _);

    public void Dispose()
    {
        _client?.Dispose();
        _listener.Dispose();
    }
}
