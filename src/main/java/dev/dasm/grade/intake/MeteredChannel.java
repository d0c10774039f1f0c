package dev.dasm.grade.intake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A read-only channel that fails after a number of bytes, until that limit is lifted. */
final class MeteredChannel implements SeekableByteChannel {
  private final SeekableByteChannel channel;
  private long room;

  MeteredChannel(SeekableByteChannel channel, long limit) {
    this.channel = channel;
    this.room = limit;
  }

  boolean isExhausted() {
    return room < 0;
  }

  /** Lifts the limit, and returns how many bytes were left of it. */
  long liftLimit() {
    long left = room;
    room = Long.MAX_VALUE;
    return left;
  }

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    int count = channel.read(buffer);
    room -= Math.max(0, count);
    if (isExhausted()) {
      throw new IOException("read limit reached");
    }
    return count;
  }

  @Override
  public long position() throws IOException {
    return channel.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    channel.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public int write(ByteBuffer buffer) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
