#pragma once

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
        int status = 200; ///< With 0 it says nothing, and waits for the client to give up.
        QByteArray body;
    };
    using Handler = std::function<Answer(const QUrl&)>;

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
        if (const auto [status, body] = handler_(QUrl(request.split(' ').value(1))); status != 0) {
            socket.write(QString("HTTP/1.1 %1 X\r\nConnection: close\r\nContent-Length: %2\r\n\r\n")
                             .arg(status)
                             .arg(body.size())
                             .toLatin1() +
                         body);
            socket.disconnectFromHost();
        }
        if (socket.state() != QAbstractSocket::UnconnectedState) {
            socket.waitForDisconnected(10'000);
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
