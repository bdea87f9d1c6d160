#pragma once

#include <QMap>
#include <QTcpServer>
#include <QTcpSocket>
#include <QUrl>

#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace routewright::testing {

/// Answers HTTP on 127.0.0.1 from a thread of its own, since the clients block.
class LoopbackServer {
public:
    struct Answer {
        static constexpr int hangUp = -1; ///< A status that closes the connection without a word.

        int status = 200; ///< With 0 it says nothing, and waits for the client to give up.
        QByteArray body;
        QMap<QByteArray, QByteArray> headers;
        qsizetype sentBytes = -1; ///< Of the body, before the connection drops. All, if negative.
        int millisecondsToSend = 0;
    };
    struct Request : QUrl {
        QByteArray method;
        QByteArray text;

        /// Empty if there is none.
        [[nodiscard]] QByteArray header(const QByteArray& name) const {
            const qsizetype start = text.indexOf('\n' + name + ": ");
            return start < 0 ? QByteArray() : text.mid(start + name.size() + 3).split('\r').front();
        }
    };
    using Handler = std::function<Answer(const Request&)>;

    explicit LoopbackServer(Handler handler)
        : handler_(std::move(handler)), thread_([this](const std::stop_token& stop) { serve(stop); }) {
        // A port may be used again, and the clients remember replies by their address.
        static int servers = 0;
        address_ = QString("http://127.0.0.1:%1/%2").arg(port_.get_future().get()).arg(++servers).toStdString();
    }

    [[nodiscard]] const std::string& address() const { return address_; }

    [[nodiscard]] QList<QByteArray> requests() const {
        const std::scoped_lock lock(mutex_);
        return requests_;
    }

private:
    void serve(const std::stop_token& stop) {
        QTcpServer server;
        server.listen(QHostAddress::LocalHost);
        port_.set_value(server.serverPort());
        while (!stop.stop_requested()) {
            if (server.waitForNewConnection(20)) {
                answer(*server.nextPendingConnection());
            }
        }
    }

    void answer(QTcpSocket& socket) {
        QByteArray request;
        while (!request.contains("\r\n\r\n") && socket.waitForReadyRead(5000)) {
            request += socket.readAll();
        }
        {
            const std::scoped_lock lock(mutex_);
            requests_ << request;
        }
        const QList<QByteArray> words = request.split(' ');
        if (const Answer given = handler_({QUrl(words.value(1)), words.front(), request}); given.status != 0) {
            if (given.status != Answer::hangUp) {
                send(socket, given, words.front() != "HEAD");
            }
            socket.disconnectFromHost();
        }
        if (socket.state() != QAbstractSocket::UnconnectedState) {
            socket.waitForDisconnected(10'000);
        }
    }

    static void send(QTcpSocket& socket, Answer given, bool hasBody) {
        given.headers["Content-Length"] = given.headers.value("Content-Length", QByteArray::number(given.body.size()));
        socket.write("HTTP/1.1 " + QByteArray::number(given.status) + " X\r\nConnection: close\r\n");
        for (const auto& [name, value] : given.headers.asKeyValueRange()) {
            socket.write(name + ": " + value + "\r\n");
        }
        socket.write("\r\n");
        const QByteArray body = given.body.mid(0, hasBody ? given.sentBytes : 0);
        const int pieces = given.millisecondsToSend > 0 ? 8 : 1;
        const qsizetype length = (body.size() / pieces) + 1;
        for (int piece = 0; piece < pieces && socket.state() == QAbstractSocket::ConnectedState; ++piece) {
            std::this_thread::sleep_for(std::chrono::milliseconds(given.millisecondsToSend / pieces));
            socket.write(body.mid(piece * length, length));
            socket.flush();
        }
    }

    Handler handler_;
    std::string address_;
    std::promise<quint16> port_;
    mutable std::mutex mutex_;
    QList<QByteArray> requests_;
    std::jthread thread_;
};

} // namespace routewright::testing
